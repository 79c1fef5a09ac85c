package dev.revenant.agent.libraries.owncount;

import dev.revenant.agent.profile.Conventions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Reads from a class's code what its methods do on a dead object. Many such classes stay partly
 * usable, so a method's name proves nothing.
 */
final class Afterlife {
  /** What a call on a dead object amounts to. */
  enum Verdict {
    /** It touches memory that the release gave up, and does not look first. */
    TOUCHES,
    /** It looks at what the release changed, so the call is legal unless it throws. */
    LOOKS,
    /** It asks for the state, counts or cleans up, so the calls within it are no uses. */
    LEGAL,
    /** It does none of these itself. */
    NEUTRAL
  }

  private static final Pattern ADDRESS = Pattern.compile("(?i).*(addr|address|ptr|pointer|handle)");
  private static final Pattern FREES = Pattern.compile("(free|dealloc|m?unmap|invokeCleaner).*");
  private static final Pattern GIVES_BACK = Pattern.compile("(release|recycle|give|return).*");
  private static final Pattern STORES = Pattern.compile("(offer|add|push|put)(First|Last)?");
  private static final Pattern STORE = Pattern.compile("java/util/.*|.*(Pool|Queue)");
  private static final Pattern MEASURES =
      Pattern.compile("capacity|limit|position|remaining|order|(is|has)[A-Z].*");

  private final ClassCode code;
  private final List<MethodNode> releasing;

  /** The fields with arrays, buffers and addresses that the release gives up for good. */
  private final Set<String> memory = new HashSet<>();

  /** The other fields by which a method could tell that its object is dead. */
  private final Set<String> state = new HashSet<>();

  private final Map<String, Verdict> verdicts = new ConcurrentHashMap<>();

  Afterlife(Class<?> type) {
    code = new ClassCode(type);
    releasing = code.reachedFrom(code.named("release"), method -> true);
    for (FieldInsnNode field : fieldsIn(releasing)) {
      if (givesUp(field)) {
        memory.add(field.name);
      } else if (field.getOpcode() == Opcodes.PUTFIELD || isAtomic(field.desc)) {
        state.add(field.name);
      }
    }
    for (FieldInsnNode field : fieldsIn(code.reachedFrom(code.named("refCnt"), method -> true))) {
      state.add(field.name);
    }
    forgetRefilledMemory();
    state.removeAll(memory);
  }

  /** A guard knows a method by its name, so overloads that differ get the milder verdict. */
  Verdict of(String methodName) {
    return verdicts.computeIfAbsent(
        methodName,
        name ->
            code.named(name).stream()
                .map(this::judge)
                .max(Verdict::compareTo)
                .orElse(Verdict.LEGAL));
  }

  /** Whether the class itself threw it, and not another object that the method went on to call. */
  boolean isRefusal(Throwable thrown) {
    if (thrown instanceof IllegalStateException || thrown instanceof NullPointerException) {
      for (StackTraceElement frame : thrown.getStackTrace()) {
        String thrower = frame.getClassName();
        if (!thrower.startsWith("java.") && !thrower.endsWith(".Preconditions")) {
          return code.includes(thrower.replace('.', '/'));
        }
      }
    }
    return false;
  }

  private Verdict judge(MethodNode method) {
    List<MethodNode> reached = code.reachedFrom(List.of(method), callee -> true);
    List<FieldInsnNode> fields = fieldsIn(reached);
    if (Conventions.namesState(method.name)
        || reached.stream().anyMatch(callee -> callee.name.matches("retain|release"))
        || fields.stream().anyMatch(Afterlife::givesUp)) {
      return Verdict.LEGAL;
    }
    // What the release itself calls may also be run later, on another thread.
    if (releasing.contains(method) || fields.stream().anyMatch(this::looksAt)) {
      return Verdict.LOOKS;
    }
    // The other callees have guards of their own, which know the receiver.
    List<MethodNode> unguarded =
        code.reachedFrom(List.of(method), callee -> (callee.access & Opcodes.ACC_PRIVATE) != 0);
    return fieldsIn(unguarded).stream().anyMatch(this::touches) ? Verdict.TOUCHES : Verdict.NEUTRAL;
  }

  /** A dead object that can get new memory may be filled before its count is set again. */
  private void forgetRefilledMemory() {
    List<MethodNode> later = code.methods();
    later.removeIf(method -> method.name.equals("<init>"));
    for (FieldInsnNode field : fieldsIn(later)) {
      int before = field.getOpcode() == Opcodes.PUTFIELD ? field.getPrevious().getOpcode() : 0;
      boolean refills = before != 0 && before != Opcodes.ACONST_NULL && before != Opcodes.LCONST_0;
      if (refills && memory.remove(field.name)) {
        state.add(field.name);
      }
    }
  }

  private boolean looksAt(FieldInsnNode field) {
    if (!memory.contains(field.name)) {
      return state.contains(field.name);
    }
    return switch (field.getNext().getOpcode()) {
      case Opcodes.IFNULL, Opcodes.IFNONNULL, Opcodes.LCONST_0, Opcodes.ASTORE, Opcodes.LSTORE ->
          true;
      default -> false;
    };
  }

  /** A getter may be asked for null or for a number, so only what works with the memory counts. */
  private boolean touches(FieldInsnNode field) {
    AbstractInsnNode next = field.getNext();
    return memory.contains(field.name)
        && readsOwn(field)
        && next.getOpcode() != Opcodes.ARRAYLENGTH
        && next.getOpcode() != Opcodes.ARETURN
        && next.getOpcode() != Opcodes.LRETURN
        && !(next instanceof MethodInsnNode call && MEASURES.matcher(call.name).matches());
  }

  /** Whether the field holds memory, and is read here to be passed to a pool or to be freed. */
  private static boolean givesUp(FieldInsnNode field) {
    AbstractInsnNode next = field.getNext();
    while (next.getOpcode() == Opcodes.GETFIELD || isLoad(next) || isChainedReset(next)) {
      next = next.getNext();
    }
    if (!readsOwn(field)
        || !(next instanceof MethodInsnNode call)
        || Type.getArgumentCount(call.desc) == 0
        || call.owner.startsWith("java/nio/")) {
      return false;
    }
    if (field.desc.equals("J")) {
      return ADDRESS.matcher(field.name).matches() && FREES.matcher(call.name).matches();
    }
    return (field.desc.startsWith("[") || field.desc.endsWith("ByteBuffer;"))
        && (FREES.matcher(call.name).matches()
            || GIVES_BACK.matcher(call.name).matches()
            || (STORES.matcher(call.name).matches() && STORE.matcher(call.owner).matches()));
  }

  private static boolean isLoad(AbstractInsnNode node) {
    return node.getOpcode() >= Opcodes.ILOAD && node.getOpcode() <= Opcodes.ALOAD;
  }

  private static boolean isChainedReset(AbstractInsnNode node) {
    return node instanceof MethodInsnNode call
        && call.owner.startsWith("java/nio/")
        && call.name.equals("clear")
        && call.getNext().getOpcode() != Opcodes.POP;
  }

  private static boolean readsOwn(FieldInsnNode field) {
    return field.getOpcode() == Opcodes.GETFIELD
        && field.getPrevious() instanceof VarInsnNode receiver
        && receiver.var == 0;
  }

  private static boolean isAtomic(String descriptor) {
    return descriptor.contains("/atomic/") || descriptor.endsWith("/VarHandle;");
  }

  private List<FieldInsnNode> fieldsIn(List<MethodNode> methods) {
    List<FieldInsnNode> fields = new ArrayList<>();
    for (MethodNode method : methods) {
      for (AbstractInsnNode node : method.instructions) {
        if (node instanceof FieldInsnNode field && code.includes(field.owner)) {
          fields.add(field);
        }
      }
    }
    return fields;
  }
}
