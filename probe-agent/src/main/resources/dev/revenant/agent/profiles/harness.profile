# Tracks nothing: it names the frames that are folded and never blamed, whatever they run.

frames harness org.junit.* junit.* org.opentest4j.* org.testng.* org.spockframework.* io.kotest.*
frames harness org.scalatest.* io.cucumber.* net.jqwik.* com.carrotsearch.randomizedtesting.*
frames harness org.assertj.* org.hamcrest.* com.google.common.truth.* org.awaitility.*
frames harness org.apache.lucene.tests.util.{TestRule*,*Rule$*} org.springframework.test.{context,util}.*
frames harness org.mockito.* *$MockitoMock$* org.easymock.* io.mockk.* net.bytebuddy.* org.objenesis.*
frames harness org.apache.maven.* org.codehaus.{plexus,mojo}.* org.gradle.* worker.org.gradle.* sbt.*
frames harness com.intellij.{rt,junit*}.* org.eclipse.jdt.internal.junit* org.openjdk.jmh.*
frames harness org.codehaus.groovy.* groovy.lang.* kotlin.reflect.* org.springframework.boot.loader.*
