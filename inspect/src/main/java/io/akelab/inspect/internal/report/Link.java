package io.akelab.inspect.internal.report;

/** The N2 link between a gNB and an AMF. */
public record Link(Node gnb, Node amf) {
    public String name() {
        return gnb.name() + "-" + amf.name();
    }
}
