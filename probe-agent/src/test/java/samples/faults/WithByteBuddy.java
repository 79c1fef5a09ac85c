package samples.faults;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import net.bytebuddy.agent.ByteBuddyAgent;
import net.bytebuddy.agent.builder.AgentBuilder;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.matcher.ElementMatchers;

/** Puts advice of its own on the methods that the agent advises, as monitoring agents do. */
public final class WithByteBuddy {
  /** Counts calls. */
  public static final class Counting {
    public static int calls;

    private Counting() {}

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void count() {
      calls++;
    }
  }

  private WithByteBuddy() {}

  public static void main(String[] args) {
    ByteBuf buffer = Unpooled.buffer(8).writeLong(1);
    new AgentBuilder.Default()
        .disableClassFormatChanges()
        .with(AgentBuilder.RedefinitionStrategy.RETRANSFORMATION)
        .type(ElementMatchers.nameStartsWith("io.netty.buffer.Abstract"))
        .transform(
            (type, description, loader, module, domain) ->
                type.visit(
                    Advice.to(Counting.class)
                        .on(ElementMatchers.namedOneOf("readLong", "release"))))
        .installOn(ByteBuddyAgent.install());
    buffer.readLong();
    buffer.release();
    System.out.println("advised " + Counting.calls);
    ExtraRelease.err();
  }
}
