package dev.revenant.agent.weave;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Puts a plan's calls into one method. */
final class MethodWeaver {
  private static final String OBJECT = "java/lang/Object";
  private static final Object[] THROWN = {"java/lang/Throwable"};

  private final String owner;
  private final MethodNode method;
  private final MethodPlan plan;
  private final int extraLocal;

  private MethodWeaver(String owner, MethodNode method, MethodPlan plan) {
    this.owner = owner;
    this.method = method;
    this.plan = plan;
    extraLocal = method.maxLocals;
  }

  static void weave(String owner, MethodNode method, MethodPlan plan) {
    MethodWeaver weaver = new MethodWeaver(owner, method, plan);
    if (method.name.equals("<init>")) {
      weaver.weaveConstructor();
    } else if (plan.around() != MethodPlan.NONE) {
      weaver.weaveAround();
    } else {
      weaver.weaveThrow();
    }
    method.maxLocals++;
    method.maxStack += Code.EXTRA_STACK;
  }

  private void weaveAround() {
    Frames.declareLocal(method, extraLocal, OBJECT);
    Type returned = Type.getReturnType(method.desc);
    for (AbstractInsnNode exit : returns()) {
      Code code = new Code(method);
      if (!plan.needsResult() || returned.getSort() == Type.VOID) {
        code.pushNull();
      } else {
        code.visitInsn(returned.getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP);
        code.box(returned);
      }
      code.load(Code.OBJECT, extraLocal);
      code.callExit();
      method.instructions.insertBefore(exit, code.instructions());
    }
    Code handler = new Code(method);
    handler.load(Code.OBJECT, extraLocal);
    catchAll(Frames.withLocal(List.of(), extraLocal, OBJECT), handler);

    Code entry = new Code(method);
    if (isStatic()) {
      entry.pushNull();
    } else {
      entry.loadThis();
    }
    loadArguments(entry);
    entry.callEnter(plan.around());
    entry.store(Code.OBJECT, extraLocal);
    if (plan.maySkip() && returned.getSort() == Type.VOID) {
      returnIfSkipped(entry);
    }
    prepend(entry.instructions());
  }

  /** The object exists only after the superclass's constructor, so its guard runs at the end. */
  private void weaveConstructor() {
    if (!keepsThis()) {
      return;
    }
    Frames.declareLocal(method, extraLocal, "[Ljava/lang/Object;");
    for (AbstractInsnNode exit :
        plan.brief() == MethodPlan.NONE ? List.<AbstractInsnNode>of() : returns()) {
      Code code = new Code(method);
      code.pushNull();
      code.loadThis();
      code.load(Code.OBJECT, extraLocal);
      code.callEnter(plan.brief());
      code.callExit();
      method.instructions.insertBefore(exit, code.instructions());
    }
    Code entry = new Code(method);
    loadArguments(entry);
    entry.store(Code.OBJECT, extraLocal);
    if (plan.around() != MethodPlan.NONE) {
      entry.pushNull();
      entry.load(Code.OBJECT, extraLocal);
      entry.callEnter(plan.around());
      entry.callFail();
    }
    prepend(entry.instructions());
  }

  private void weaveThrow() {
    if (!isStatic() && keepsThis()) {
      Code handler = new Code(method);
      handler.loadThis();
      handler.pushNull();
      handler.callEnter(plan.brief());
      catchAll(List.of(owner), handler);
    }
  }

  private void returnIfSkipped(Code entry) {
    LabelNode proceed = new LabelNode();
    entry.load(Code.OBJECT, extraLocal);
    entry.getStatic(Type.getType(Boolean.class), "FALSE", Type.getType(Boolean.class));
    entry.instructions().add(new JumpInsnNode(Opcodes.IF_ACMPNE, proceed));
    entry.visitInsn(Opcodes.RETURN);
    entry.instructions().add(proceed);
    entry
        .instructions()
        .add(frame(Frames.withLocal(parameters(), extraLocal, OBJECT), new Object[0]));
    // The method may begin with a frame of its own, and two cannot share an instruction.
    entry.visitInsn(Opcodes.NOP);
  }

  /** Adds an outermost handler that fails the token left by the given code, and throws on. */
  private void catchAll(List<Object> locals, Code token) {
    LabelNode start = new LabelNode();
    LabelNode end = new LabelNode();
    token.callFail();
    token.throwException();
    method.instructions.insert(start);
    method.instructions.add(end);
    addFirstLine(method.instructions, end);
    method.instructions.add(frame(locals, THROWN));
    method.instructions.add(token.instructions());
    method.tryCatchBlocks.add(new TryCatchBlockNode(start, end, end, null));
  }

  private void prepend(InsnList entry) {
    InsnList code = new InsnList();
    LabelNode start = new LabelNode();
    code.add(start);
    addFirstLine(code, start);
    code.add(entry);
    method.instructions.insert(code);
  }

  /** Gives added code a line, so that a stack through it still names one. */
  private void addFirstLine(InsnList code, LabelNode at) {
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof LineNumberNode first) {
        code.add(new LineNumberNode(first.line, at));
        return;
      }
    }
  }

  private void loadArguments(Code code) {
    if (plan.needsArguments()) {
      code.loadArgArray();
    } else {
      code.pushNull();
    }
  }

  private List<AbstractInsnNode> returns() {
    List<AbstractInsnNode> returns = new ArrayList<>();
    for (AbstractInsnNode node : method.instructions) {
      if (node.getOpcode() >= Opcodes.IRETURN && node.getOpcode() <= Opcodes.RETURN) {
        returns.add(node);
      }
    }
    return returns;
  }

  /** An optimiser may reuse the receiver's local, which javac never does. */
  private boolean keepsThis() {
    for (AbstractInsnNode node : method.instructions) {
      boolean stores =
          node instanceof VarInsnNode local && local.var == 0 && node.getOpcode() != Opcodes.ALOAD;
      boolean drops =
          node instanceof FrameNode frame
              && (frame.local.isEmpty() || Opcodes.TOP.equals(frame.local.get(0)));
      if (stores || drops) {
        return false;
      }
    }
    return true;
  }

  private List<Object> parameters() {
    List<Object> locals = new ArrayList<>(isStatic() ? List.of() : List.of(owner));
    for (Type type : Type.getArgumentTypes(method.desc)) {
      locals.add(
          switch (type.getSort()) {
            case Type.OBJECT, Type.ARRAY -> type.getInternalName();
            case Type.LONG -> Opcodes.LONG;
            case Type.DOUBLE -> Opcodes.DOUBLE;
            case Type.FLOAT -> Opcodes.FLOAT;
            default -> Opcodes.INTEGER;
          });
    }
    return locals;
  }

  private boolean isStatic() {
    return (method.access & Opcodes.ACC_STATIC) != 0;
  }

  private static FrameNode frame(List<Object> locals, Object[] stack) {
    return new FrameNode(Opcodes.F_NEW, locals.size(), locals.toArray(), stack.length, stack);
  }
}
