package dev.revenant.agent.instrument.hotstack;

import dev.revenant.agent.boot.CallPath;
import dev.revenant.agent.instrument.advice.BootClasses;
import dev.revenant.agent.instrument.plan.DeclaredMethod;
import dev.revenant.agent.profile.MethodPatterns;
import dev.revenant.agent.stack.KnownPaths;
import java.util.List;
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
  private static final Type PATH = Type.getType(CallPath.class);
  private static final List<String> PARTS = List.of("places", "targets", "run");
  private static final String BOOT = BootClasses.PREFIX.replace('.', '/');
  private static final int EXTRA_STACK = 13;

  private final String className;
  private final String descriptor;
  private final Set<String> sites;
  private final int[] parts = new int[PARTS.size()];
  private int path;
  private int line;
  private int calls;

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
    boolean lacksReceiver =
        (getAccess() & Opcodes.ACC_STATIC) != 0 || getName().equals(MethodPatterns.CONSTRUCTOR);
    if (lacksReceiver) {
      visitInsn(Opcodes.ACONST_NULL);
    } else {
      loadThis();
    }
    push((getName() + descriptor).hashCode());
    boolean isFixed = lacksReceiver || (getAccess() & Opcodes.ACC_PRIVATE) != 0;
    push(isFixed ? KnownPaths.place(className, getName() + descriptor, 0) : 0);
    callPath("arrive", "(Ljava/lang/Object;IJ)" + PATH);
    for (int part = 0; part < parts.length; part++) {
      parts[part] = newLocal(Type.LONG_TYPE);
      dup();
      getField(PATH, PARTS.get(part), Type.LONG_TYPE);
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
    String retraction = null;
    if (!owner.startsWith(BOOT)) {
      if (isHot(opcode == Opcodes.INVOKEINTERFACE ? HotCalls.ANY : name)) {
        announce(opcode, name, callee);
        retraction = opcode == Opcodes.INVOKEINTERFACE ? "retract" : null;
      }
    } else if (!name.equals("exit") && isHot(HotCalls.GUARD)) {
      loadPath();
      callPath("announceGuard", "(" + PATH + "JJJJ)V");
      retraction = "retractGuard";
    }
    super.visitMethodInsn(opcode, owner, name, callee, isInterface);
    if (retraction != null) {
      loadLocal(path);
      callPath(retraction, "(" + PATH + ")V");
    }
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    super.visitMaxs(maxStack + EXTRA_STACK, maxLocals);
  }

  private boolean isHot(String callee) {
    return sites.contains(HotCalls.key(getName(), line, callee));
  }

  private void announce(int opcode, String name, String callee) {
    boolean lacksReceiver =
        opcode == Opcodes.INVOKESTATIC || name.equals(MethodPatterns.CONSTRUCTOR);
    Type[] types = lacksReceiver ? new Type[0] : Type.getArgumentTypes(callee);
    int[] spilled = new int[types.length];
    for (int i = types.length - 1; i >= 0; i--) {
      // A mere mapping stays out of the frames, as a local must that is not always set.
      spilled[i] = newLocalMapping(types[i]);
      mv.visitVarInsn(types[i].getOpcode(Opcodes.ISTORE), spilled[i]);
    }
    visitInsn(lacksReceiver ? Opcodes.ACONST_NULL : Opcodes.DUP);
    push((name + callee).hashCode());
    loadPath();
    // Two calls on one line may have one name, and still reach different methods.
    push(++calls);
    callPath("announce", "(Ljava/lang/Object;I" + PATH + "JJJJI)V");
    if (opcode == Opcodes.INVOKEINTERFACE) {
      dup();
      loadLocal(path);
      loadLocal(parts[PARTS.indexOf("run")]);
      callPath("expectLambda", "(Ljava/lang/Object;" + PATH + "J)V");
    }
    for (int i = 0; i < types.length; i++) {
      mv.visitVarInsn(types[i].getOpcode(Opcodes.ILOAD), spilled[i]);
    }
  }

  private void loadPath() {
    loadLocal(path);
    for (int part : parts) {
      loadLocal(part);
    }
    push(KnownPaths.place(className, getName(), line));
  }

  private void callPath(String name, String pathDescriptor) {
    mv.visitMethodInsn(Opcodes.INVOKESTATIC, PATH.getInternalName(), name, pathDescriptor, false);
  }
}
