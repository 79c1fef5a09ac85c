package dev.revenant.agent.weave;

/** A method as its class file declares it. */
record DeclaredMethod(int access, String name, String descriptor) {}
