package io.akelab.lab.console.frames;

import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.Event;
import org.jspecify.annotations.Nullable;

/** An event and, for a frame, the RRC and NAS messages that its protected PDUs hold. */
public record Opened(Event event, Rrc.@Nullable Message rrc, Nas.@Nullable Message nas) {}
