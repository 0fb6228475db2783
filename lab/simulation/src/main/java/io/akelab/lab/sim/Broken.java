package io.akelab.lab.sim;

/** A schedule has broken one of the simulation's demands. */
final class Broken extends RuntimeException {
    final String check;

    Broken(String check, String text) {
        super(text, null, false, false);
        this.check = check;
    }
}
