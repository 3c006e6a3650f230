import type { Node } from "./nodes.js";

/** Visits every node as written: a section before its content, and both branches of an `#if`. Partials are not opened. */
export function walkNodes(nodes: readonly Node[], visit: (node: Node) => void): void {
  for (const node of nodes) {
    visit(node);
    if (node.kind !== "section") continue;
    walkNodes(node.children, visit);
    walkNodes(node.otherwise, visit);
  }
}
