package dev.revenant.agent.instrument.hotstack;

import dev.revenant.agent.instrument.advice.Bridge;
import dev.revenant.agent.instrument.plan.DeclaredMethod;
import dev.revenant.agent.profile.MethodPatterns;
import dev.revenant.agent.stack.CallPath;
import java.util.Set;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Traces a method: it keeps its {@link CallPath} in locals, and announces its hot calls. */
public final class PathWeaver extends GeneratorAdapter {
  private static final Type PATH = Type.getType(long[].class);
  private static final int EXTRA_STACK = 12;

  private final String className;
  private final String descriptor;
  private final Set<String> sites;
  private final int[] parts = new int[3];
  private int path;
  private int line;

  public PathWeaver(
      MethodVisitor next, String className, DeclaredMethod method, Set<String> sites) {
    super(Opcodes.ASM9, next, method.access(), method.name(), method.descriptor());
    this.className = className;
    this.descriptor = method.descriptor();
    this.sites = sites;
  }

  /** Advice names the line of its entry code only after that code. */
  public static void putLinesFirst(MethodNode method) {
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node instanceof LineNumberNode line) {
        method.instructions.remove(line);
        method.instructions.insert(line.start, line);
      }
    }
  }

  @Override
  public void visitCode() {
    super.visitCode();
    if ((getAccess() & Opcodes.ACC_STATIC) != 0 || getName().equals(MethodPatterns.CONSTRUCTOR)) {
      visitInsn(Opcodes.ACONST_NULL);
    } else {
      loadThis();
    }
    push((getName() + descriptor).hashCode());
    callBridge("arrive", "(Ljava/lang/Object;I)[J");
    for (int part = 0; part < parts.length; part++) {
      parts[part] = newLocal(Type.LONG_TYPE);
      dup();
      push(part);
      arrayLoad(Type.LONG_TYPE);
      storeLocal(parts[part]);
    }
    path = newLocal(PATH);
    storeLocal(path);
  }

  @Override
  public void visitLineNumber(int number, Label start) {
    line = number;
    super.visitLineNumber(number, start);
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String callee, boolean isInterface) {
    boolean bridge = owner.startsWith(Bridge.INTERNAL_NAME);
    if (bridge && name.equals("enter") && callee.equals(Bridge.ENTER) && isHot(HotCalls.GUARD)) {
      loadPath();
      callBridge("enterAt", callee.replace(")", "JJJJ)"));
      return;
    }
    if (!bridge && isHot(name)) {
      announce(
          opcode == Opcodes.INVOKESTATIC || name.equals(MethodPatterns.CONSTRUCTOR), name, callee);
    }
    super.visitMethodInsn(opcode, owner, name, callee, isInterface);
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    super.visitMaxs(maxStack + EXTRA_STACK, maxLocals);
  }

  private boolean isHot(String callee) {
    return sites.contains(HotCalls.key(getName(), line, callee));
  }

  private void announce(boolean lacksReceiver, String name, String callee) {
    Type[] types = lacksReceiver ? new Type[0] : Type.getArgumentTypes(callee);
    int[] spilled = new int[types.length];
    for (int i = types.length - 1; i >= 0; i--) {
      // A mere mapping stays out of the frames, as a local must that is not always set.
      spilled[i] = newLocalMapping(types[i]);
      mv.visitVarInsn(types[i].getOpcode(Opcodes.ISTORE), spilled[i]);
    }
    visitInsn(lacksReceiver ? Opcodes.ACONST_NULL : Opcodes.DUP);
    push((name + callee).hashCode());
    loadLocal(path);
    loadPath();
    callBridge("announce", "(Ljava/lang/Object;I[JJJJJ)V");
    for (int i = 0; i < types.length; i++) {
      mv.visitVarInsn(types[i].getOpcode(Opcodes.ILOAD), spilled[i]);
    }
  }

  private void loadPath() {
    for (int part : parts) {
      loadLocal(part);
    }
    push(CallPath.place(className, getName(), line));
  }

  private void callBridge(String name, String bridgeDescriptor) {
    mv.visitMethodInsn(Opcodes.INVOKESTATIC, Bridge.INTERNAL_NAME, name, bridgeDescriptor, false);
  }
}
