package dev.revenant.agent.weave;

import dev.revenant.agent.stack.CallPath;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Traces a method: it keeps its {@link CallPath} in locals, and announces its hot calls. */
final class PathWeaver {
  private static final int PARTS = 3;

  /** The thread's array, and then the parts, each two locals wide. */
  private static final int LOCALS = 1 + 2 * PARTS;

  private final MethodNode method;
  private final int path;

  private PathWeaver(MethodNode method) {
    this.method = method;
    path = method.maxLocals;
  }

  /** Returns whether the method has any of the sites. */
  static boolean weave(String className, MethodNode method, Set<String> sites) {
    PathWeaver weaver = new PathWeaver(method);
    boolean changed = false;
    int line = 0;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node instanceof LineNumberNode number) {
        line = number.line;
      } else if (node instanceof MethodInsnNode call) {
        boolean guard = call.owner.equals(Bridge.INTERNAL_NAME);
        String callee = guard && call.name.equals("enter") ? HotCalls.GUARD : call.name;
        if (sites.contains(HotCalls.key(method.name, line, callee))
            && guard == callee.equals(HotCalls.GUARD)) {
          weaver.announce(call, guard, CallPath.place(className, method.name, line));
          changed = true;
        }
      }
    }
    if (changed) {
      weaver.keepPath();
    }
    return changed;
  }

  private void announce(MethodInsnNode call, boolean guard, long place) {
    Code code = new Code(method);
    if (guard) {
      loadPath(code, place);
      call.name = "enterAt";
      call.desc = call.desc.replace(")", "JJJJ)");
    } else if (call.getOpcode() == Opcodes.INVOKESTATIC || call.name.equals("<init>")) {
      code.pushNull();
      callBridge(code, call, place);
    } else {
      Type[] types = Type.getArgumentTypes(call.desc);
      int[] locals = code.storeAll(types, path + LOCALS);
      code.dup();
      callBridge(code, call, place);
      for (int i = 0; i < types.length; i++) {
        code.load(types[i], locals[i]);
      }
    }
    method.instructions.insertBefore(call, code.instructions());
  }

  private void callBridge(Code code, MethodInsnNode call, long place) {
    code.push((call.name + call.desc).hashCode());
    code.load(Code.OBJECT, path);
    loadPath(code, place);
    code.callBridge("announce", "(Ljava/lang/Object;I[JJJJJ)V");
  }

  private void loadPath(Code code, long place) {
    for (int part = 0; part < PARTS; part++) {
      code.load(Type.LONG_TYPE, localOf(part));
    }
    code.push(place);
  }

  private int localOf(int part) {
    return path + 1 + 2 * part;
  }

  private void keepPath() {
    Frames.declareLocal(method, path, "[J");
    Code code = new Code(method);
    if ((method.access & Opcodes.ACC_STATIC) != 0 || method.name.equals("<init>")) {
      code.pushNull();
    } else {
      code.loadThis();
    }
    code.push((method.name + method.desc).hashCode());
    code.callBridge("arrive", "(Ljava/lang/Object;I)[J");
    for (int part = 0; part < PARTS; part++) {
      Frames.declareLocal(method, localOf(part), Opcodes.LONG);
      code.dup();
      code.push(part);
      code.arrayLoad(Type.LONG_TYPE);
      code.store(Type.LONG_TYPE, localOf(part));
    }
    code.store(Code.OBJECT, path);
    method.instructions.insert(code.instructions());
    method.maxLocals = Math.max(method.maxLocals, path + LOCALS);
    method.maxStack += Code.EXTRA_STACK;
  }
}
