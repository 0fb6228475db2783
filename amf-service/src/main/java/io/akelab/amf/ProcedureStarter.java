package io.akelab.amf;

import io.akelab.amf.internal.context.Procedures;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.amf.internal.registration.Deregistration;
import io.akelab.amf.internal.registration.Paging;
import io.akelab.amf.internal.registration.Registration;
import io.akelab.amf.internal.security.Reauthentication;
import io.akelab.amf.internal.session.SessionManagement;
import io.akelab.proto.Nas;
import io.akelab.runtime.internal.collision.Arbiter;
import io.akelab.runtime.internal.collision.Newcomer;

/** Decides which procedure serves each need of a UE's context. */
final class ProcedureStarter implements Procedures {
    @Override
    public void serve(UeContext ue, Nas.Message message) {
        switch (message.getMessageCase()) {
            case DEREGISTRATION_REQUEST ->
                ue.arbiter.offer(
                        Newcomer.DEREGISTRATION,
                        () -> Deregistration.byUe(ue, message.getDeregistrationRequest()),
                        Arbiter.Refusal.SILENT);
            case REGISTRATION_REQUEST -> ue.whenFree(() -> Registration.update(ue, message.getRegistrationRequest()));
            case SESSION_REQUEST -> ue.whenFree(() -> SessionManagement.establish(ue, message.getSessionRequest()));
            case SESSION_RELEASE_REQUEST ->
                ue.whenFree(() -> SessionManagement.release(
                        ue, message.getSessionReleaseRequest().getSessionId()));
            default -> {}
        }
    }

    @Override
    public void page(UeContext ue) {
        new Paging(ue).start();
    }

    @Override
    public void replaceKey(UeContext ue) {
        new Reauthentication(ue, "count_limit").start(-1);
    }

    @Override
    public void releaseSession(UeContext ue, int id) {
        SessionManagement.release(ue, id);
    }

    @Override
    public void alignSessions(UeContext ue) {
        SessionManagement.align(ue);
    }
}
