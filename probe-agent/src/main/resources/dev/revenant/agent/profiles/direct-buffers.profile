# The JDK's buffers have no rules: the agent watches the cleaner of each one that the program makes.

frames plumbing jdk.internal.ref.Cleaner {sun,jdk.internal}.misc.Unsafe::invokeCleaner
frames plumbing *kafka.common.utils.*ByteBufferUnmapper *kafka.common.utils.MappedByteBuffers
frames plumbing *agrona.BufferUtil::{free,allocateDirectAligned} *agrona.IoUtil::{map*,unmap}
frames plumbing *netty.util.internal.PlatformDependent::freeDirectBuffer *netty.util.internal.Cleaner*
