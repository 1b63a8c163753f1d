/** The text as one word for a POSIX shell, and for a job list if it has no line end. */
export function shellWord(text: string): string {
  return /^[\w\-=,./:+@]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
