package io.akelab.lab.testkit;

import io.akelab.lab.client.LabClient;
import io.akelab.lab.files.LabFile;
import io.akelab.lab.local.LocalLab;
import io.akelab.proto.control.ControlGrpc;
import io.akelab.proto.control.LabSpec;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.platform.commons.support.AnnotationSupport;

/** Resolves the parameters that {@link WithLab} offers. */
final class LabExtension implements ParameterResolver {
    private static final Set<Class<?>> TYPES =
            Set.of(Labs.class, TestLab.class, LabClient.class, ControlGrpc.ControlBlockingStub.class);

    /** The labs of one test or class. JUnit before 5.13 closes only the older of the two interfaces. */
    @SuppressWarnings("deprecation")
    private static final class Scope implements AutoCloseable, ExtensionContext.Store.CloseableResource {
        private final Labs labs = new Labs();
        private @Nullable TestLab annotated;

        synchronized TestLab labFor(WithLab annotation) {
            if (annotated == null) {
                annotated = start(annotation, labs);
            }
            return annotated;
        }

        @Override
        public void close() {
            labs.closeAll();
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return TYPES.contains(parameter.getParameter().getType());
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        Class<?> type = parameter.getParameter().getType();
        if (type == Labs.class) {
            return scopeOf(context).labs;
        }
        TestLab lab = nearestLab(context);
        if (type == TestLab.class) {
            return lab;
        }
        return type == LabClient.class ? lab.client() : lab.control();
    }

    /** The lab of the method's annotation, or else of its class's, or else of an enclosing class's. */
    private static TestLab nearestLab(ExtensionContext context) {
        Optional<WithLab> annotation = AnnotationSupport.findAnnotation(context.getElement(), WithLab.class);
        return annotation.isPresent()
                ? scopeOf(context).labFor(annotation.get())
                : nearestLab(context.getParent().orElseThrow());
    }

    /** A store also finds its parents' values, so each context has a namespace of its own. */
    private static Scope scopeOf(ExtensionContext context) {
        return context.getStore(ExtensionContext.Namespace.create(LabExtension.class, context.getUniqueId()))
                .getOrComputeIfAbsent(Scope.class, key -> new Scope(), Scope.class);
    }

    private static TestLab start(WithLab annotation, Labs labs) {
        if (!annotation.value().isEmpty() && !annotation.file().isEmpty()) {
            throw new ExtensionConfigurationException("@WithLab has both a lab's text and a file; give one of them");
        }
        if (annotation.processes() && !annotation.image().isEmpty()) {
            throw new ExtensionConfigurationException("@WithLab has both processes and an image; give one of them");
        }
        LabSpec lab = annotation.file().isEmpty()
                ? Labs.parse(annotation.value())
                : LabFile.specOf(Path.of(annotation.file()));
        return annotation.image().isEmpty()
                ? labs.start(lab, LocalLab.Settings.quick(lab, annotation.processes()))
                : labs.startInContainer(lab, annotation.image());
    }
}
