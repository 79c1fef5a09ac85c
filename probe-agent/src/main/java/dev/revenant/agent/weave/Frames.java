package dev.revenant.agent.weave;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.MethodNode;

/** Edits stack map frames by hand, since computing them would load the program's classes. */
final class Frames {
  private Frames() {}

  /** Adds a local, above all the others, to each of the method's frames. */
  static void declareLocal(MethodNode method, int local, Object type) {
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof FrameNode frame) {
        frame.local = withLocal(frame.local, local, type);
      }
    }
  }

  static List<Object> withLocal(List<Object> locals, int local, Object type) {
    List<Object> all = new ArrayList<>(locals);
    int slots = 0;
    for (Object known : locals) {
      slots += Opcodes.LONG.equals(known) || Opcodes.DOUBLE.equals(known) ? 2 : 1;
    }
    for (; slots < local; slots++) {
      all.add(Opcodes.TOP);
    }
    all.add(type);
    return all;
  }
}
