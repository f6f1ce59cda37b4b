// Members that other loggers have and ours lack, wherever they are used but in a call that is fixed.
import { bare, type Edit, keyOf, type Node, type RuleContext, replace } from "./ast.js";
import { OTHER_METHODS } from "./log-call.js";

const OWN_MEMBER =
  /^(name|with|child|log|trace|debug|info|warn|error|fatal|is(Trace|Debug|Info|Warn|Error)?Enabled)$/;

function isCalled(node: Node): boolean {
  const { parent } = node;
  return (
    parent.callee === node ||
    (parent.expression === node && bare(parent) === node && isCalled(parent))
  );
}

export function memberChecks(context: RuleContext, isLogger: (node: Node) => boolean) {
  function check(node: Node, rename: (nearest: string) => Edit | undefined): void {
    const member = keyOf(node);
    if (!member || OWN_MEMBER.test(member) || member in Object.prototype) return;
    const nearest = OTHER_METHODS[member];
    const edit = nearest && rename(nearest);
    if (edit)
      context.report({
        node,
        messageId: "method",
        data: { method: member, nearest },
        fix: () => [edit],
      });
    else
      context.report({
        node,
        messageId: member === "level" ? "level" : "member",
        data: { member },
      });
  }

  return {
    MemberExpression(node: Node) {
      if (!isLogger(node.object as Node) || (OTHER_METHODS[keyOf(node) ?? ""] && isCalled(node)))
        return;
      const isAssigned = node.parent.type === "AssignmentExpression" && node.parent.left === node;
      check(node, (nearest) =>
        isAssigned
          ? undefined
          : replace(node.property as Node, node.computed ? `"${nearest}"` : nearest),
      );
    },
    ObjectPattern({ parent, properties = [] }: Node) {
      const given = parent.init ?? parent.right;
      if (!given || !isLogger(given)) return;
      for (const property of properties) {
        const local = () => context.sourceCode.getText(property.value as Node);
        check(property, (nearest) => replace(property, `${nearest}: ${local()}`));
      }
    },
  };
}
