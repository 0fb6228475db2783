package io.akelab.spi;

import io.akelab.proto.Ies;
import io.akelab.proto.Xn;
import java.util.List;

/** A gNB, an eNB or an RNC. */
public interface CellNode extends Node {
    CellInfo info();

    /** The PDU sessions that it serves for all other UEs than this. */
    List<Ies.Session> sessionsOfOthers(CellUe ue);

    /** Sends a message over Xn. It is lost if there is no link to that cell. */
    void send(String neighbour, Xn.Pdu.Builder message, CellUe about);
}
