import type { Signature } from "../../../lib/asm/analysis/answers.ts";
import type { Client } from "../client.ts";
import type { SignatureHelp } from "../protocol.ts";

export function signatureHelp({ declared }: Client, signature: Signature): SignatureHelp {
  const { label, parameters, active, about } = signature;
  const takesOffsets = declared.textDocument?.signatureHelp?.signatureInformation
    ?.parameterInformation?.labelOffsetSupport;
  return {
    signatures: [{
      label,
      documentation: about.join("\n") || undefined,
      parameters: parameters.map(([start, end]) => ({
        label: takesOffsets ? [start, end] : label.slice(start, end),
      })),
    }],
    activeSignature: 0,
    activeParameter: active,
  };
}
