package dev.revenant.agent.instrument.advice;

import dev.revenant.agent.profile.MethodPatterns;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Tells a guard of a constructor that throws after {@code super()}. Advice cannot, because a
 * handler around a whole constructor does not verify.
 */
public final class FailedConstruction {
  private FailedConstruction() {}

  public static void guard(String owner, MethodNode constructor, int site) {
    AbstractInsnNode superCall = onlySuperCall(owner, constructor);
    if (superCall == null) {
      return;
    }
    LabelNode start = new LabelNode();
    start.getLabel().info = start;
    constructor.instructions.insert(superCall, start);
    Label handler = new Label();
    constructor.visitLabel(handler);
    constructor.visitFrame(
        Opcodes.F_NEW, 1, new Object[] {owner}, 1, new Object[] {"java/lang/Throwable"});
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitLdcInsn(site);
    constructor.visitMethodInsn(
        Opcodes.INVOKESTATIC, Bridge.INTERNAL_NAME, "pass", "(Ljava/lang/Object;I)V", false);
    constructor.visitInsn(Opcodes.ATHROW);
    constructor.visitTryCatchBlock(start.getLabel(), handler, handler, null);
    constructor.maxStack = Math.max(constructor.maxStack, 3);
  }

  /** Null unless all the code after that call has the finished object in its first local. */
  private static @Nullable AbstractInsnNode onlySuperCall(String owner, MethodNode constructor) {
    AbstractInsnNode found = null;
    int unfinished = 0;
    for (AbstractInsnNode node : constructor.instructions) {
      if (node.getOpcode() == Opcodes.NEW) {
        unfinished++;
      } else if (node instanceof MethodInsnNode call
          && call.name.equals(MethodPatterns.CONSTRUCTOR)) {
        if (unfinished == 0 && found != null) {
          return null;
        }
        found = unfinished == 0 ? node : found;
        unfinished = Math.max(0, unfinished - 1);
      } else if (losesThis(node, found == null ? null : owner)) {
        return null;
      }
    }
    return found;
  }

  private static boolean losesThis(AbstractInsnNode node, @Nullable String type) {
    if (node instanceof FrameNode frame) {
      return type != null && (frame.local.isEmpty() || !type.equals(frame.local.get(0)));
    }
    return node instanceof VarInsnNode local && local.var == 0 && node.getOpcode() != Opcodes.ALOAD;
  }
}
