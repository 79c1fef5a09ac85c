package dev.revenant.agent.profile;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Where a class overrides the release that a profile counts, and has no way back to it. Nobody can
 * end such an object, so its holders are not at fault.
 */
public final class SwallowedReleases extends ClassValue<Optional<StackTraceElement>> {
  private final Catalog catalog;

  public SwallowedReleases(Catalog catalog) {
    this.catalog = catalog;
  }

  @Override
  protected Optional<StackTraceElement> computeValue(Class<?> type) {
    List<Rule> endings = new ArrayList<>();
    for (TypeRules section : catalog.of(type)) {
      endings.addAll(endingsOf(section));
    }
    for (Class<?> c = type; c != null && mayOverride(c); c = c.getSuperclass()) {
      ClassNode code = read(c);
      MethodNode override = overrideOfRelease(code, endings);
      if (override != null && !callsInherited(code, endings)) {
        return Optional.of(
            new StackTraceElement(c.getName(), override.name, code.sourceFile, lineOf(override)));
      }
    }
    return Optional.empty();
  }

  private static int lineOf(MethodNode method) {
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof LineNumberNode number) {
        return number.line;
      }
    }
    return -1;
  }

  /** Above these classes come the ones that the profile itself describes. */
  private boolean mayOverride(Class<?> type) {
    for (TypeRules section : catalog.named(type.getName())) {
      if (!endingsOf(section).isEmpty()) {
        return false;
      }
    }
    return type.getClassLoader() != null && !catalog.isLibrary(type.getName());
  }

  private static List<Rule> endingsOf(TypeRules section) {
    List<Rule> endings = new ArrayList<>();
    for (Rule rule : section.rules()) {
      Verb verb = rule.verb();
      if ((verb == Verb.RELEASE || verb == Verb.CLOSE || verb == Verb.DEATH)
          && rule.subject().isThis()) {
        endings.add(rule);
      }
    }
    return endings;
  }

  /** An override that is guarded itself still counts, whatever it does. */
  private static @Nullable MethodNode overrideOfRelease(ClassNode code, List<Rule> endings) {
    MethodNode override = null;
    for (MethodNode method : code.methods) {
      boolean plain = method.desc.startsWith("()") && method.instructions.size() > 0;
      for (Rule rule : endings) {
        if (plain
            && rule.verb() != Verb.DEATH
            && rule.matches(method.access, method.name, method.desc)) {
          if (!rule.has(Rule.Flag.EXACT)) {
            return null;
          }
          override = method;
        }
      }
    }
    return override;
  }

  private static boolean callsInherited(ClassNode code, List<Rule> endings) {
    for (MethodNode method : code.methods) {
      for (AbstractInsnNode node : method.instructions) {
        if (node instanceof MethodInsnNode call && isInherited(code, call) && ends(call, endings)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isInherited(ClassNode code, MethodInsnNode call) {
    if (!call.owner.equals(code.name)) {
      return call.getOpcode() == Opcodes.INVOKESPECIAL;
    }
    for (MethodNode method : code.methods) {
      if (method.name.equals(call.name) && method.desc.equals(call.desc)) {
        return false;
      }
    }
    return true;
  }

  private static boolean ends(MethodInsnNode call, List<Rule> endings) {
    for (Rule rule : endings) {
      if (rule.matches(Opcodes.ACC_PUBLIC, call.name, call.desc)) {
        return true;
      }
    }
    return false;
  }

  /** A class that has no file, or one that cannot be read, comes back without methods. */
  private static ClassNode read(Class<?> type) {
    ClassNode code = new ClassNode();
    String file = "/" + type.getName().replace('.', '/') + ".class";
    try (InputStream in = type.getResourceAsStream(file)) {
      if (in != null) {
        new ClassReader(in).accept(code, ClassReader.SKIP_FRAMES);
      }
      return code;
    } catch (IOException | RuntimeException unreadable) {
      return new ClassNode();
    }
  }
}
