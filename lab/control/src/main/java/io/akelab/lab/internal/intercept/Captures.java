package io.akelab.lab.internal.intercept;

import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.control.ue.Directory;
import io.akelab.lab.files.internal.CapturedKeys;
import io.akelab.proto.Admin;
import io.akelab.proto.control.CaptureRequest;
import io.akelab.proto.control.InterceptAction;
import io.akelab.proto.control.InterceptDecision;
import io.akelab.proto.control.InterceptInjected;
import io.akelab.proto.control.InterceptInjection;
import io.akelab.proto.control.InterceptedMessage;
import io.akelab.proto.control.MessageSelector;
import io.akelab.proto.control.ReplayRequest;
import io.akelab.proto.control.StepResult;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Values;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The messages that scenarios have captured, by the names that they gave them, and the captures that still wait. */
public final class Captures {
    private static final int MOST_NAMES = 256;
    private static final int MOST_MESSAGES = 1000;
    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_-]{0,39}");
    private static final Pattern REFERENCE = Pattern.compile("\\$([^.]+)\\.(.+)");

    private final Fleet fleet;
    private final Interceptors interceptors;
    private final Injector injector;
    private final Map<String, Capture> byName = new LinkedHashMap<>();

    public Captures(Fleet fleet, Directory directory, Interceptors interceptors) {
        this.fleet = fleet;
        this.interceptors = interceptors;
        injector = new Injector(fleet, directory);
    }

    public CompletableFuture<StepResult> capture(CaptureRequest request) {
        Reach.checkAllowed(fleet.topology());
        StepResult.Builder result = StepResult.newBuilder().setStep("capture").setOk(true);
        if (!request.getMessage().isEmpty()) {
            return arm(request).thenApply(armed -> result.build());
        }
        if (!request.toBuilder()
                .clearName()
                .clearStop()
                .clearReport()
                .build()
                .equals(CaptureRequest.getDefaultInstance())) {
            throw Refusals.invalid("message: expected the name of the message to capture");
        }
        Capture capture = named(request.getName());
        capture.messages.forEach(
                message -> result.addCaptured(shown(message, request.getReport().getShowKeys())));
        if (request.getStop()) {
            forget(request.getName());
        } else if (!capture.failure.isEmpty()) {
            result.setOk(false).setCause("not_changed").setReason(capture.failure);
        } else if (capture.messages.isEmpty()) {
            result.setOk(false).setCause("nothing_captured").setReason(capture.nothing());
        }
        return CompletableFuture.completedFuture(result.build());
    }

    /** The subscriber whose events a replay concerns; empty if none is known. */
    public String ueOf(ReplayRequest request) {
        Reach.checkAllowed(fleet.topology());
        return request.getUe().isEmpty() ? named(request.getName()).latest().getUe() : request.getUe();
    }

    /** Completes once the message is on its link, or a request has its response. */
    public CompletableFuture<InterceptInjected> replay(ReplayRequest request) {
        Capture capture = named(request.getName());
        InterceptedMessage message = capture.latest();
        if (!request.getResponse().isEmpty()) {
            checkName("response", request.getResponse());
        }
        InterceptInjection injection = InterceptInjection.newBuilder()
                .setFrom(request.getFrom().isEmpty() ? capture.sender : request.getFrom())
                .setTo(request.getTo().isEmpty() ? message.getTo() : request.getTo())
                .setPayload(message.getPayload())
                .putAllSet(resolve(request.getSetMap()))
                .setUe(ueOf(request))
                .build();
        Hop hop = Hop.between(fleet.topology(), injection.getFrom(), injection.getTo());
        if (hop.kind() != message.getLink()) {
            throw Refusals.invalid(request.getName() + " is a message of " + Names.of(message.getLink())
                    + ", and does not fit " + hop);
        }
        return injector.inject(injection, message.getMessage(), capture.reach).thenApply(done -> {
            if (done.hasResponse() && !request.getResponse().isEmpty()) {
                Capture response = new Capture(
                        CaptureRequest.newBuilder()
                                .setName(request.getResponse())
                                .build(),
                        capture.reach,
                        List.of());
                response.keep(done.getResponse(), hop.to());
                forget(request.getResponse());
                byName.put(request.getResponse(), response);
            }
            return done;
        });
    }

    /** Unless keys are to be shown, each is its fingerprint, and the payload is left out. */
    public static InterceptedMessage shown(InterceptedMessage message, boolean showKeys) {
        return showKeys ? message : CapturedKeys.hidden(message);
    }

    private CompletableFuture<?> arm(CaptureRequest request) {
        checkName("name", request.getName());
        if (request.getStop()) {
            throw Refusals.invalid("stop: expected with a name alone");
        }
        if (request.getDrop() && (request.getAnswer() || request.getSetCount() > 0)) {
            throw Refusals.invalid("drop: expected without set and answer, since a dropped message has no receiver");
        }
        if (request.hasCount()) {
            Values.inRange("count", request.getCount(), 1, MOST_MESSAGES);
        }
        request.getSetMap().forEach((path, value) -> {
            FieldNames.check(path);
            Matcher reference = REFERENCE.matcher(value);
            if (reference.matches()) {
                named(reference.group(1));
            }
        });
        Reach reach = new Reach(fleet.topology(), request.getNodesList(), request.getLinksList());
        MessageSelector selector = MessageSelector.newBuilder()
                .setLinkValue(request.getLinkValue())
                .setFrom(request.getFrom())
                .setTo(request.getTo())
                .addMessages(request.getMessage())
                .setUe(request.getUe())
                .build();
        Capture capture = new Capture(request, reach, List.of(new Selection(fleet.topology(), selector, reach)));
        return interceptors.checkUes(capture.selections).thenCompose(known -> {
            forget(request.getName());
            CompletableFuture<?> armed = interceptors.add(capture);
            byName.put(request.getName(), capture);
            return armed.thenApply(done -> true);
        });
    }

    private void checkName(String field, String name) {
        if (!NAME.matcher(name).matches()) {
            throw Refusals.invalid(
                    field + ": expected a letter, then up to 39 letters, digits, hyphens or underscores; found "
                            + Names.quote(name));
        }
        if (byName.size() >= MOST_NAMES && !byName.containsKey(name)) {
            throw Refusals.of(
                    Status.Code.RESOURCE_EXHAUSTED,
                    "the lab keeps " + MOST_NAMES + " captures already; stop one of them");
        }
    }

    private void forget(String name) {
        Capture old = byName.remove(name);
        if (old != null) {
            interceptors.remove(old);
        }
    }

    private Capture named(String name) {
        Capture capture = byName.get(Refusals.given("name", "capture", name));
        if (capture == null) {
            throw Refusals.of(Status.Code.NOT_FOUND, Names.unknown("capture", name, byName.keySet()));
        }
        return capture;
    }

    /** Puts the captured values in the place of each {@code $NAME.FIELD}. A field with fields of its own brings them all. */
    private Map<String, String> resolve(Map<String, String> values) {
        Map<String, String> resolved = new LinkedHashMap<>();
        values.forEach((path, value) -> {
            Matcher reference = REFERENCE.matcher(value);
            if (!reference.matches()) {
                resolved.put(path, value);
                return;
            }
            Map<String, String> fields = named(reference.group(1)).latest().getFieldsMap();
            String source = reference.group(2);
            List<String> below = fields.keySet().stream()
                    .filter(each -> each.startsWith(source + "."))
                    .toList();
            if (fields.containsKey(source)) {
                resolved.put(path, fields.get(source));
            } else if (below.isEmpty()) {
                throw Refusals.invalid("set: " + path + ": " + reference.group(1) + " has "
                        + Names.unknown("field", source, fields.keySet()));
            } else {
                below.forEach(each ->
                        resolved.putIfAbsent(path + each.substring(source.length()), fields.getOrDefault(each, "")));
            }
        });
        return resolved;
    }

    /** One name's messages. It is an attacker for as long as it waits for more. */
    private final class Capture implements Interceptor {
        final CaptureRequest request;
        final Reach reach;
        final List<Selection> selections;
        final List<InterceptedMessage> messages = new ArrayList<>();

        /** The node that sent the latest message. */
        String sender = "";

        /** Why a message could not be changed. */
        String failure = "";

        Capture(CaptureRequest request, Reach reach, List<Selection> selections) {
            this.request = request;
            this.reach = reach;
            this.selections = selections;
        }

        void keep(InterceptedMessage message, String from) {
            messages.add(message);
            sender = from;
        }

        InterceptedMessage latest() {
            if (messages.isEmpty()) {
                throw Refusals.notAllowed(nothing());
            }
            return messages.get(messages.size() - 1);
        }

        String nothing() {
            return "the capture " + request.getName() + " has taken no " + request.getMessage() + " yet";
        }

        @Override
        public List<Selection> selections() {
            return selections;
        }

        @Override
        public Reach reach() {
            return reach;
        }

        @Override
        public long deadlineNanos() {
            return 0;
        }

        @Override
        public CompletableFuture<Admin.Decision.Builder> decide(Taken message) {
            keep(message.describe(messages.size() + 1L), message.hop().from());
            if (messages.size() >= Math.max(1, request.getCount())) {
                interceptors.remove(this);
            }
            try {
                return CompletableFuture.completedFuture(message.order(InterceptDecision.newBuilder()
                        .setAction(action())
                        .putAllSet(resolve(request.getSetMap()))
                        .build()));
            } catch (StatusRuntimeException wrong) {
                failure = "the capture " + request.getName() + " let " + message.name() + " pass unchanged: "
                        + wrong.getStatus().getDescription();
                return CompletableFuture.completedFuture(
                        Admin.Decision.newBuilder().setNote(failure));
            }
        }

        private InterceptAction action() {
            if (request.getDrop()) {
                return InterceptAction.INTERCEPT_ACTION_DROP;
            }
            if (request.getAnswer()) {
                return InterceptAction.INTERCEPT_ACTION_ANSWER;
            }
            return request.getSetCount() > 0
                    ? InterceptAction.INTERCEPT_ACTION_CHANGE
                    : InterceptAction.INTERCEPT_ACTION_PASS;
        }
    }
}
