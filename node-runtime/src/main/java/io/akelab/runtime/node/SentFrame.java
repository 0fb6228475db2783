package io.akelab.runtime.node;

import io.akelab.proto.N2;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.Frame;
import io.akelab.proto.control.LinkKind;

/** What a link notes of a frame, from which its event is built later. */
record SentFrame(LinkKind link, String to, Outgoing message, String fate, boolean withPayload)
        implements Events.Content {
    @Override
    public void writeTo(Event.Builder event, boolean showKeys) {
        Frame.Builder frame = event.getFrameBuilder()
                .setLink(link)
                .setTo(to)
                .setMessage(message.name())
                .setBytes(message.bytes(link))
                .setFate(fate)
                .setUserPlane(message.userPlane());
        CarriedNas nas = message.nas();
        if (nas != null) {
            frame.setCarries(nas.name()).setNasDigest(nas.pdu().hashCode());
        }
        if (showKeys && withPayload) {
            frame.setPayload(message.content().toByteString());
        }
        NgapFrame ngap = message.ngap();
        if (ngap != null) {
            ngap.writeTo(event, (N2.Pdu) message.content(), showKeys && withPayload);
        }
    }

    @Override
    public String work() {
        // A warm-up runs only the protobuf form.
        return message.ngap() == null ? message.name() : "NGAP " + message.name();
    }
}
