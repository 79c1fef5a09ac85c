package dev.revenant.agent.instrument.hotstack;

import dev.revenant.agent.instrument.plan.Constants;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds the calls in the loops of a test class. A test runs once, and a method that is running
 * keeps its old code, so by the time that its loop proves busy it is too late to trace it.
 */
final class TestLoops {
  /** How the descriptors of the annotations end, in JUnit and TestNG alike. */
  private static final String MARK = "Test;";

  private TestLoops() {}

  /** The methods and sites, as {@link HotCalls} has them. */
  static Set<String> callsIn(ClassReader reader) {
    if (!new Constants(reader).hasTextEnding(MARK)) {
      return Set.of();
    }
    ClassNode type = new ClassNode();
    reader.accept(type, ClassReader.SKIP_FRAMES);
    Set<String> calls = new HashSet<>();
    for (MethodNode method : type.methods) {
      addCalls(method, calls);
    }
    return calls;
  }

  /** Backwards, since a loop shows at its end. */
  private static void addCalls(MethodNode method, Set<String> calls) {
    InsnList code = method.instructions;
    Set<String> callees = new HashSet<>();
    int loopStart = Integer.MAX_VALUE;
    for (int at = code.size() - 1; at >= 0; at--) {
      AbstractInsnNode node = code.get(at);
      if (node instanceof JumpInsnNode jump && code.indexOf(jump.label) < at) {
        loopStart = Math.min(loopStart, code.indexOf(jump.label));
      } else if (node instanceof MethodInsnNode call && at > loopStart) {
        callees.add(call.getOpcode() == Opcodes.INVOKEINTERFACE ? HotCalls.ANY : call.name);
      } else if (node instanceof LineNumberNode line) {
        for (String callee : callees) {
          calls.add(method.name);
          calls.add(HotCalls.key(method.name, line.line, callee));
        }
        callees.clear();
      }
    }
  }
}
