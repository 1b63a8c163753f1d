export { shellWord } from "../cli/batch/shell_word.ts";
