package io.akelab.lab.control.fleet;

import io.akelab.proto.Admin;

/** Begins orders to nodes. */
public final class Orders {
    public static final Admin.Plain PLAIN = Admin.Plain.getDefaultInstance();

    private Orders() {}

    public static Admin.Order.Builder of() {
        return Admin.Order.newBuilder();
    }

    /** To a UE simulator or a core function. */
    public static Admin.Order.Builder about(String supi) {
        return of().setSupi(supi);
    }

    /** To a gNB. */
    public static Admin.Order.Builder about(int rnti) {
        return of().setRnti(rnti);
    }
}
