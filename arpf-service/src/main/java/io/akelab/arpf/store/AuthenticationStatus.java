package io.akelab.arpf.store;

import java.util.Optional;

/** How a subscriber's authentications have ended (TS 33.501 6.1.4.1a). A failure never hides the last success. */
public record AuthenticationStatus(Attempt lastSuccess, Attempt lastFailure) {
    public static final AuthenticationStatus NONE = new AuthenticationStatus(Attempt.NEVER, Attempt.NEVER);

    /** When an authentication ended, and in which serving network. */
    public record Attempt(long unixNanos, String servingNetwork) {
        public static final Attempt NEVER = new Attempt(0, "");

        public Attempt {
            Subscriber.checkText("serving network name", servingNetwork);
        }

        public boolean happened() {
            return unixNanos > 0;
        }
    }

    /** Empty before the first authentication. */
    public Optional<Attempt> latest() {
        return Optional.of(succeeded() ? lastSuccess : lastFailure).filter(Attempt::happened);
    }

    /** Whether the latest authentication succeeded. */
    public boolean succeeded() {
        return lastSuccess.happened() && lastSuccess.unixNanos >= lastFailure.unixNanos;
    }

    /** Reports can overtake each other, so one that is older than what is known changes nothing. */
    AuthenticationStatus after(boolean success, Attempt attempt) {
        if (attempt.unixNanos < (success ? lastSuccess : lastFailure).unixNanos) {
            return this;
        }
        return success
                ? new AuthenticationStatus(attempt, lastFailure)
                : new AuthenticationStatus(lastSuccess, attempt);
    }
}
