package io.akelab.lab.sim;

/** A schedule has broken one of the simulation's checks. */
final class CheckFailure extends RuntimeException {
    final String check;

    CheckFailure(String check, String text) {
        super(text, null, false, false);
        this.check = check;
    }
}
