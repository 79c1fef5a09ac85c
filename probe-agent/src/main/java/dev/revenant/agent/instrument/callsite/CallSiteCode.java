package dev.revenant.agent.instrument.callsite;

import dev.revenant.agent.instrument.advice.Bridge;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;

/** A piece of code to put into a method, with the calls into the {@link Bridge}. */
final class CallSiteCode extends GeneratorAdapter {
  static final Type OBJECT = Type.getType(Object.class);

  /** The most that any piece adds to the operand stack. */
  static final int EXTRA_STACK = 12;

  private final MethodNode method;
  private final MethodNode piece;

  CallSiteCode(MethodNode method) {
    this(new MethodNode(), method);
  }

  private CallSiteCode(MethodNode piece, MethodNode method) {
    super(Opcodes.ASM9, piece, method.access, method.name, method.desc);
    this.method = method;
    this.piece = piece;
  }

  InsnList instructions() {
    return piece.instructions;
  }

  /** Bypasses the superclass, which would renumber the local. */
  void load(Type type, int local) {
    piece.visitVarInsn(type.getOpcode(Opcodes.ILOAD), local);
  }

  void store(Type type, int local) {
    piece.visitVarInsn(type.getOpcode(Opcodes.ISTORE), local);
  }

  /** Moves a call's arguments from the stack to spare locals, and returns which. */
  int[] storeAll(Type[] types, int firstSpare) {
    int[] locals = new int[types.length];
    int next = firstSpare;
    for (int i = types.length - 1; i >= 0; next += types[i--].getSize()) {
      locals[i] = next;
      store(types[i], next);
    }
    method.maxLocals = Math.max(method.maxLocals, next);
    return locals;
  }

  void pushNull() {
    visitInsn(Opcodes.ACONST_NULL);
  }

  /** Takes a receiver and arguments from the stack, and leaves a token. */
  void callEnter(int site) {
    push(site);
    callBridge("enter", Bridge.ENTER);
  }

  void callBridge(String name, String descriptor) {
    visitMethodInsn(Opcodes.INVOKESTATIC, Bridge.INTERNAL_NAME, name, descriptor, false);
  }
}
