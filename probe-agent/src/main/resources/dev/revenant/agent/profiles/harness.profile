# Tracks nothing: it names the frames that are folded and never blamed, whatever they run.

frames harness org.junit.* junit.* org.opentest4j.* org.testng.* org.spockframework.* io.kotest.*
frames harness org.scalatest.* io.cucumber.* net.jqwik.* com.carrotsearch.randomizedtesting.*
frames harness org.assertj.* org.hamcrest.* com.google.common.truth.* org.awaitility.*
frames harness org.apache.lucene.tests.util.{TestRule*,*Rule$*} org.springframework.test.*
frames harness org.mockito.* *$MockitoMock$* org.easymock.* io.mockk.* net.bytebuddy.* org.objenesis.*
frames harness org.apache.maven.* org.codehaus.{plexus,mojo}.* org.gradle.* worker.org.gradle.* sbt.*
frames harness com.intellij.{rt,junit*}.* org.eclipse.jdt.internal.junit* org.openjdk.jmh.*
frames harness org.codehaus.groovy.* groovy.lang.* kotlin.reflect.* org.springframework.boot.loader.*

# Operators and schedulers deliver what others have made.
frames dispatch reactor.core.* reactor.test.* io.reactivex.* kotlinx.coroutines.* kotlin.coroutines.*

# In a library, a method with such a name does what its caller asked for.
frames helper *::{retain,release,safeRelease,releaseQuietly,tryRetain,deallocate,touch,incRef,tryIncRef,decRef}
frames helper *::{close,closeQuietly,closeWhileHandlingException,dispose,recycle,free}

frames plumbing org.springframework.core.io.buffer.{*DataBuffer,*DataBufferFactory,DataBufferWrapper}
frames plumbing org.springframework.core.io.buffer.DataBufferUtils::{release,retain,touch,lambda$static$*}
frames plumbing io.vertx.core.buffer.* io.vertx.core.impl.buffer.*
frames dispatch io.vertx.core.impl.{*Context*,future.*}
