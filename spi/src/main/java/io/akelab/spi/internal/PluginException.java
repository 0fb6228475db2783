package io.akelab.spi.internal;

/** A plug-in cannot be loaded. The message is ready to show. */
public final class PluginException extends RuntimeException {
    PluginException(String message) {
        super(message);
    }
}
