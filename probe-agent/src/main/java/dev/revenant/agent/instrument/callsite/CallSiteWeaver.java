package dev.revenant.agent.instrument.callsite;

import dev.revenant.agent.guard.rules.CallSiteGuard.Kind;
import dev.revenant.agent.instrument.plan.Constants;
import dev.revenant.agent.instrument.plan.Sites;
import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.profile.ClassPattern;
import dev.revenant.agent.profile.TypeRules;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Guards calls in the program's own code where the callee cannot be guarded: uses of java.nio
 * buffers, which may be escaped views, and pools of unknown kind handing out a tracked object.
 */
public final class CallSiteWeaver {
  private static final String OBJECT = CallSiteCode.OBJECT.getDescriptor();
  private static final Type VIEW = Type.getType(ByteBuffer.class);
  private static final Type VIEWS = Type.getType(ByteBuffer[].class);
  private static final Pattern ASKS = Pattern.compile("(is|has)[A-Z].*|remaining|length|space");
  private static final Pattern USES =
      Pattern.compile("get(?!Class).*|put.*|compact|array|mismatch|charAt|load|force");
  private static final Pattern GIVES_BACK = Pattern.compile("release|remove|free.*");
  private static final Pattern DERIVES = Pattern.compile("slice|duplicate|alignedSlice|as.+Buffer");
  private static final Pattern HANDS_OUT =
      Pattern.compile("(acquire|obtain|borrow|alloc|lease|check[oO]ut|claim|rent).*");
  private static final Pattern TAKES_OUT = Pattern.compile("(take|poll|pop|remove|next).*|get");

  private final Catalog catalog;
  private final Sites sites;
  private final List<ClassPattern> tracked = new ArrayList<>();

  public CallSiteWeaver(Catalog catalog, Sites sites) {
    this.catalog = catalog;
    this.sites = sites;
    for (TypeRules type : catalog.types()) {
      if (type.traits().contains(TypeRules.Trait.CONVENTIONAL)) {
        tracked.add(type.pattern());
      }
    }
  }

  /** A quick look at the constants, which spares most classes from being parsed. */
  public boolean concerns(String className, String constantText, ClassReader reader) {
    if (catalog.isLibrary(className)) {
      return false;
    }
    if (constantText.contains("java/nio/") && constantText.contains("Buffer")) {
      return true;
    }
    if (!tracked.isEmpty()) {
      for (String name : new Constants(reader).classes()) {
        if (isTracked(name)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns whether it changed the method, which is one of that class file's. */
  public boolean weave(ClassReader reader, MethodNode method) {
    int size = method.instructions.size();
    int firstFree = method.maxLocals;
    int line = -1;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node instanceof LineNumberNode number) {
        line = number.line;
      } else if (node instanceof MethodInsnNode call) {
        guardHandOut(method, call);
        guardAllocation(reader, method, call, line);
        guardViews(method, call, firstFree);
      }
    }
    boolean changed = size != method.instructions.size();
    method.maxStack += changed ? CallSiteCode.EXTRA_STACK : 0;
    return changed;
  }

  private void guardViews(MethodNode method, MethodInsnNode call, int firstFree) {
    boolean onBuffer = call.getOpcode() == Opcodes.INVOKEVIRTUAL && isBuffer(call.owner);
    boolean uses = onBuffer && USES.matcher(call.name).matches();
    boolean derives = onBuffer && DERIVES.matcher(call.name).matches();
    boolean passes = passesViews(call);
    if (!uses && !derives && !passes) {
      return;
    }
    Type[] types = Type.getArgumentTypes(call.desc);
    CallSiteCode before = new CallSiteCode(method);
    Arguments arguments = new Arguments(types, before.storeAll(types, firstFree + 1));
    if (uses) {
      before.dup();
      checkReceiver(before, call, arguments);
    } else if (derives) {
      before.dup();
      before.store(CallSiteCode.OBJECT, firstFree);
      method.instructions.insert(call, derivation(method, call, firstFree).instructions());
    }
    for (int i = 0; i < types.length; i++) {
      arguments.load(before, i);
      if (passes && (types[i].equals(VIEW) || types[i].equals(VIEWS))) {
        before.dup();
        checkArgument(before, call, arguments, i);
      }
    }
    method.instructions.insertBefore(call, before.instructions());
  }

  private boolean passesViews(MethodInsnNode call) {
    int view = call.desc.indexOf(VIEW.getDescriptor());
    return view >= 0
        && view < call.desc.indexOf(')')
        && isUnguarded(call.owner)
        // What a handle calls is unknown. Often it frees the buffer, which is legal twice.
        && !call.owner.equals("java/lang/invoke/MethodHandle")
        && !ASKS.matcher(call.name).matches()
        && !GIVES_BACK.matcher(call.name).matches();
  }

  private void checkReceiver(CallSiteCode code, MethodInsnNode call, Arguments arguments) {
    if (arguments.holdBulk()) {
      int last = arguments.count() - 1;
      arguments.load(code, last);
      checkView(code, Kind.COPY, call, arguments.is(last, Type.INT_TYPE) ? "I" : OBJECT);
    } else {
      checkView(code, Kind.USE, call, "");
    }
  }

  private void checkArgument(
      CallSiteCode code, MethodInsnNode call, Arguments arguments, int index) {
    boolean several = arguments.is(index, VIEWS);
    boolean indexed = arguments.is(index + 1, Type.INT_TYPE);
    if (several && indexed && arguments.is(index + 2, Type.INT_TYPE)) {
      arguments.load(code, index + 1);
      arguments.load(code, index + 2);
      checkView(code, Kind.PASS, call, "II");
    } else if (several && indexed) {
      // One number may be an offset or a length, so nobody knows which of them are used.
      code.pop();
    } else if (indexed && isBuffer(call.owner)) {
      checkReceiver(code, call, arguments);
    } else {
      // A VarHandle reads at an index, wherever the position is.
      boolean absolute = !several && call.owner.equals("java/lang/invoke/VarHandle");
      checkView(code, absolute ? Kind.USE : Kind.PASS, call, "");
    }
  }

  private CallSiteCode derivation(MethodNode method, MethodInsnNode call, int receiver) {
    CallSiteCode code = new CallSiteCode(method);
    code.dup();

    code.load(CallSiteCode.OBJECT, receiver);
    code.swap();
    checkView(code, Kind.DERIVE, call, OBJECT);
    return code;
  }

  private void guardAllocation(
      ClassReader reader, MethodNode method, MethodInsnNode call, int line) {
    boolean allocates = call.name.equals("allocateDirect") && isBuffer(call.owner);
    boolean maps =
        call.name.equals("map")
            && call.owner.equals("java/nio/channels/FileChannel")
            && call.desc.endsWith("Buffer;");
    if (allocates || maps) {
      showResult(method, call, sites.atAllocation(call.name, frameOf(reader, method, line)));
    }
  }

  private static StackTraceElement frameOf(ClassReader reader, MethodNode method, int line) {
    ClassNode header = new ClassNode();
    reader.accept(header, ClassReader.SKIP_CODE);
    return new StackTraceElement(
        header.name.replace('/', '.'), method.name, header.sourceFile, line);
  }

  private void guardHandOut(MethodNode method, MethodInsnNode call) {
    if (tracked.isEmpty() || !call.desc.endsWith(";")) {
      return;
    }
    boolean cast =
        call.getNext() instanceof TypeInsnNode next
            && next.getOpcode() == Opcodes.CHECKCAST
            && isTracked(next.desc);
    if (!cast && !isTracked(Type.getReturnType(call.desc).getInternalName())) {
      return;
    }
    boolean handsOut = HANDS_OUT.matcher(call.name).matches();
    if (handsOut || TAKES_OUT.matcher(call.name).matches()) {
      showResult(
          method, call, sites.atCallSite(handsOut ? Kind.HAND_OUT : Kind.TAKE_OUT, call.name));
    }
  }

  private static void showResult(MethodNode method, MethodInsnNode call, int site) {
    CallSiteCode after = new CallSiteCode(method);
    after.dup();
    after.pushNull();
    after.callEnter(site);
    after.pop();
    method.instructions.insert(call, after.instructions());
  }

  /** Takes a buffer from the stack, and above it the arguments that have those descriptors. */
  private void checkView(CallSiteCode code, Kind kind, MethodInsnNode call, String arguments) {
    code.push(sites.atCallSite(kind, call.name));
    code.callBridge("view", "(" + OBJECT + arguments + "I)V");
  }

  /** Whether the class gets no call-site guards of its own. */
  private boolean isUnguarded(String owner) {
    return owner.startsWith("java/")
        || owner.startsWith("javax/")
        || catalog.isLibrary(owner.replace('/', '.'));
  }

  private boolean isTracked(String internalName) {
    for (ClassPattern pattern : tracked) {
      if (pattern.matches(internalName.replace('/', '.'))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isBuffer(String owner) {
    return owner.startsWith("java/nio/") && owner.endsWith("Buffer");
  }

  /** A call's arguments, while they lie in spare locals. */
  private static final class Arguments {
    private final Type[] types;
    private final int[] locals;

    Arguments(Type[] types, int[] locals) {
      this.types = types;
      this.locals = locals;
    }

    int count() {
      return types.length;
    }

    boolean is(int index, Type type) {
      return index < types.length && types[index].equals(type);
    }

    /** Whether one is an array or a buffer. The last one then says how much is copied. */
    boolean holdBulk() {
      for (Type type : types) {
        if (type.getSort() == Type.ARRAY || isBuffer(type.getInternalName())) {
          return true;
        }
      }
      return false;
    }

    void load(CallSiteCode code, int index) {
      code.load(types[index], locals[index]);
    }
  }
}
