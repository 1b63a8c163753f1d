// What the tools use and Deno 1.41 lacks. This file goes before each bundle that it compiles.
{
  Deno.exitCode = 0;
  const { exit } = Deno;
  Deno.exit = (status = Deno.exitCode) => exit(status);
  addEventListener("unload", () => Deno.exitCode && Deno.exit());

  Object.defineProperty(Deno, "build", { value: { ...Deno.build, standalone: true } });
}
