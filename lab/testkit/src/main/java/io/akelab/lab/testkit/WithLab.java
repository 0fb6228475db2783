package io.akelab.lab.testkit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives tests a lab, through a parameter of type {@link TestLab}, {@link io.akelab.lab.client.LabClient} or {@link
 * io.akelab.proto.control.ControlGrpc.ControlBlockingStub}. A parameter of type {@link Labs} starts further labs.
 *
 * <p>On a class, its tests share one lab. On a method, that test has a lab of its own. The lab starts when a parameter
 * first needs it, and is closed when the class or the test ends.
 *
 * <pre>{@code
 * @Test
 * @WithLab("cells: [{name: north}]")
 * void aUeRegisters(ControlBlockingStub control) {
 *     assertTrue(control.register(RegisterRequest.newBuilder().setUe("ue1").setCell("north").build()).getOk());
 * }
 * }</pre>
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(LabExtension.class)
public @interface WithLab {
    /** The text of a lab file. With neither this nor {@link #file}, the lab is the default one. */
    String value() default "";

    /** The path of a lab file, from the working directory. */
    String file() default "";

    /** Gives each node its own JVM. */
    boolean processes() default false;

    /** Runs the lab in a container of this image, such as {@code akelab:0.1.0}. It needs Testcontainers and Docker. */
    String image() default "";
}
