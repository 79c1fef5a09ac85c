package dev.revenant.agent.instrument.callsite;

import dev.revenant.agent.instrument.plan.Constants;
import dev.revenant.agent.instrument.plan.InstructionSites;
import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.profile.Conventions;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Guards reads and writes of a pooled or tracked object's fields from other classes. Code that may
 * be the object's pool is left alone, since that rightly works on it between its lives.
 */
public final class FieldWeaver implements BiPredicate<String, String> {
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "(?i).*(refs?|refc(ou)?nt|references|state|status|generation|epoch|version|pool"
              + "|handle|owner|\\$.*)");
  private static final Pattern POOL = Pattern.compile(".*(Pool|Recycler|Allocator|FreeList)[^/]*");
  private static final Pattern HANDS_OUT =
      Pattern.compile(
          "(acquire|obtain|borrow|alloc|lease|check[oO]ut|claim|rent|take|poll|pop|remove).*");

  private final Catalog catalog;
  private final InstructionSites sites;
  private final PooledClasses pooled;

  public FieldWeaver(Catalog catalog, InstructionSites sites, PooledClasses pooled) {
    this.catalog = catalog;
    this.sites = sites;
    this.pooled = pooled;
  }

  /** What rewrites a method of the class and says whether it did, or null where none needs it. */
  public @Nullable Predicate<MethodNode> of(@Nullable ClassLoader loader, ClassReader reader) {
    String user = reader.getClassName();
    if (catalog.isLibrary(user.replace('/', '.'))) {
      return null;
    }
    Set<String> owners = new Constants(reader).fieldOwners(this);
    owners.removeIf(
        owner ->
            user.startsWith(owner + "$")
                || owner.equals(reader.getSuperName())
                || catalog.isLibrary(owner.replace('/', '.')));
    if (owners.isEmpty() || POOL.matcher(user.substring(user.lastIndexOf('$') + 1)).matches()) {
      return null;
    }
    ClassNode outline = new ClassNode();
    reader.accept(outline, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    boolean main = false;
    for (MethodNode method : outline.methods) {
      main |= method.name.equals("main");
      if (HANDS_OUT.matcher(method.name).matches()
          || method.name.equals("get")
          || method.name.equals("next")) {
        owners.remove(Type.getReturnType(method.desc).getInternalName());
      }
    }
    pooled.keepPooled(owners, loader, reader, main);
    return owners.isEmpty() ? null : method -> weave(method, owners);
  }

  /** Whether a field of that name and descriptor may hold data, and not the object's state. */
  @Override
  public boolean test(String name, String descriptor) {
    return !descriptor.equals("Z")
        && !Character.isUpperCase(name.charAt(0))
        && !Conventions.namesState(name)
        && !BOOKKEEPING.matcher(name).matches();
  }

  private boolean weave(MethodNode method, Set<String> owners) {
    Set<String> guarded = new HashSet<>(owners);
    guarded.removeAll(revivedBy(method));
    boolean changed = false;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node instanceof FieldInsnNode field
          && (field.getOpcode() == Opcodes.GETFIELD || field.getOpcode() == Opcodes.PUTFIELD)
          && guarded.contains(field.owner)
          && test(field.name, field.desc)) {
        method.instructions.insertBefore(field, check(method, field).instructions());
        changed = true;
      }
    }
    method.maxStack += changed ? CallSiteCode.EXTRA_STACK : 0;
    return changed;
  }

  /** The classes whose objects the method may be making ready for a new life. */
  private static Set<String> revivedBy(MethodNode method) {
    Set<String> revived = new HashSet<>();
    revived.add(Type.getReturnType(method.desc).getInternalName());
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof MethodInsnNode call) {
        if (Conventions.reopens(call.name)) {
          revived.add(call.owner);
        } else if (call.owner.startsWith("java/")
            && call.getNext() instanceof TypeInsnNode cast
            && HANDS_OUT.matcher(call.name).matches()) {
          revived.add(cast.desc);
        }
      }
    }
    return revived;
  }

  private CallSiteCode check(MethodNode method, FieldInsnNode field) {
    CallSiteCode code = new CallSiteCode(method);
    boolean writes = field.getOpcode() == Opcodes.PUTFIELD;
    if (!writes) {
      code.dup();
    } else if (Type.getType(field.desc).getSize() == 1) {
      code.dup2();
      code.pop();
    } else {
      code.dup2X1();
      code.pop2();
      code.dupX2();
    }
    code.pushNull();
    code.callEnter(sites.ofField(field.name, writes));
    code.pop();
    return code;
  }
}
