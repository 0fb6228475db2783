package io.akelab.runtime.internal.collision;

/** What becomes of a newcomer, and of the procedure that has the UE. */
public enum Resolution {
    /** Both go on. */
    CARRY,
    /** The newcomer waits until the table says otherwise. */
    WAIT,
    /** The newcomer is refused, because another procedure has the UE. */
    REFUSE,
    /** The newcomer is refused with "handover triggered", and the core tries it again at the target. */
    REDIRECT,
    /** The running procedure stands aside, and goes on after the newcomer. */
    YIELD,
    /** The running procedure fails, with the newcomer's cause. */
    ABORT
}
