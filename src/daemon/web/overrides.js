// At the foot of the bench: every force and fault that is on, wherever it is.
import { find, setList } from "./dom.js";
import { faultTag } from "./faults.js";
import { forceTag } from "./forcing.js";
import { bench, faultsOf, inventory, wordFor } from "./inventory.js";

inventory.addEventListener("updated", () => {
  const overrides = [
    ...[...bench.forces].map(path => ({ path, kinds: "" })),
    ...[...bench.faults.keys()].map(path => ({ path, kinds: faultsOf(path).join(", ") })),
  ];
  setList(find("overrides", HTMLElement), overrides, ({ path, kinds }) =>
    kinds ? faultTag(path, `${wordFor(path)}: ${kinds}`) : forceTag(path, `${wordFor(path)}: forced`));
});
