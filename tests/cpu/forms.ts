// Every form of every instruction, as source, for tests that go through them all.
import { type Cpu, INSTRUCTIONS, NO_OPCODE } from "../../lib/cpu/instructions.ts";

const INDIRECTABLE = ",x ,y++ ,--u a,x b,y d,u <6,x >6,s <*+9,pcr >*+9,pcr";
const INDIRECTABLE_6309 = "e,x f,y w,u ,w 6,w ,w++ ,--w";

function indexedOperands(cpu: Cpu) {
  const direct = `${INDIRECTABLE}${cpu === "6309" ? ` ${INDIRECTABLE_6309}` : ""}`.split(" ");
  return ["5,x", ",x+", ",-y", "[$3010]", ...direct, ...direct.map((each) => `[${each}]`)];
}

const OPERANDS: Record<string, string[]> = {
  inherent: [""],
  immediate: ["#1"],
  flags: ["#$35"],
  stack: ["a", "x,y", "cc,d,dp,x,y,pc", "#$ff", "#0"],
  pair: ["a,b", "d,x"],
  branch: ["*+20"],
  bit: ["a,1,2,<$10", "cc,0,3,<$10"],
  block: ["x+,y+", "x-,y-", "x+,y", "x,y+"],
  "block-alias": ["x,y"],
};

/** The pragmas under which all of them assemble. */
export function pragmasFor(cpu: Cpu) {
  return [cpu, "6800compat", cpu === "6809" ? "6809conv" : "6309conv"];
}

export function everyForm(cpu: Cpu): string[] {
  return INSTRUCTIONS
    .filter((each) => (each.cpu ?? cpu) === cpu && !/^(hcf|rhf|reset)$/.test(each.mnemonic))
    .filter(({ extension }) => !extension || pragmasFor(cpu).includes(extension))
    .flatMap(({ mnemonic, syntax, opcode, direct }) => {
      const operands = OPERANDS[syntax] ?? [
        ...opcode === NO_OPCODE ? [] : ["#3"],
        ...direct === NO_OPCODE ? [] : ["<$10", ">$3010"],
        ...indexedOperands(cpu),
      ];
      return operands.map((operand) => `${mnemonic} ${syntax === "masked" ? "#3," : ""}${operand}`);
    });
}
