package io.akelab.arpf;

import com.google.protobuf.MessageLite;
import io.akelab.arpf.store.Subscriber;
import io.akelab.arpf.store.SubscriberStore;
import io.akelab.proto.Admin;
import io.akelab.proto.ArpfGrpc;
import io.akelab.proto.Core;
import io.akelab.proto.control.AddSubscribersRequest;
import io.akelab.proto.control.HomeKeySpec;
import io.akelab.proto.control.ListSubscribersRequest;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Subscriptions;
import io.akelab.runtime.internal.variant.AuthenticationVariants;
import io.akelab.runtime.node.Endpoint;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.NodeLogic;
import io.akelab.runtime.node.Responder;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;

/** The ARPF's logic. Replicas keep nothing of their own, so any number can share a store. */
public final class Arpf implements NodeLogic {
    /** The topic of the note that an SQN was resynchronised. */
    public static final String RESYNCHRONISATION = "resynchronisation";

    /** How the reasons for two refusals begin. */
    public static final String NO_SUCH_SUBSCRIBER = "the home network has no such subscriber";

    public static final String SUCI_DOES_NOT_OPEN = "the SUCI does not open";

    private static final int DEFAULT_PAGE = 1000;

    private final NodeContext node;
    private final SubscriberStore store;
    private final HomeKeys homeKeys;
    private final Sidf sidf;
    private final HomeControl homeControl;
    private final AuthenticationVariants variants;

    /** {@code labKeys} are as {@link Subscriptions#homeKeys} leaves them. The store outlives the logic. */
    public Arpf(NodeContext node, SubscriberStore store, List<HomeKeySpec> labKeys) {
        this.node = node;
        this.store = store;
        homeKeys = new HomeKeys(node, store, labKeys);
        sidf = new Sidf(node, homeKeys);
        homeControl = new HomeControl(node, store);
        variants = new AuthenticationVariants(node);
    }

    @Override
    public List<Endpoint<?, ?>> endpoints() {
        return List.of(
                vectors(ArpfGrpc.getGetVectorMethod(), Vectors.NR),
                vectors(ArpfGrpc.getAuthenticationInformationMethod(), Vectors.EPS),
                vectors(ArpfGrpc.getSendAuthenticationInfoMethod(), Vectors.UMTS),
                new Endpoint<>(ArpfGrpc.getConfirmResultMethod(), homeControl::confirmResult),
                new Endpoint<>(ArpfGrpc.getRegisterAmfMethod(), homeControl::registerAmf));
    }

    private <V extends MessageLite> Endpoint<Core.AuthenticationInfo, V> vectors(
            MethodDescriptor<Core.AuthenticationInfo, V> method, Vectors<V> kind) {
        return new Endpoint<>(
                method, (request, call) -> new VectorRequest<>(node, store, variants, kind, request, call).start(sidf));
    }

    @Override
    public void onOrder(Admin.Order order, Responder responder) {
        Consumer<Status> failed = status -> responder.refuse(status.getCode(), String.valueOf(status.getDescription()));
        switch (order.getOrderCase()) {
            case ADD_SUBSCRIBERS -> add(order.getAddSubscribers(), order.getUnlessDeleted(), responder, failed);
            case LIST_SUBSCRIBERS -> list(order.getListSubscribers(), responder, failed);
            case FIND_SUBSCRIBER -> answerWith(order.getFindSubscriber(), store::findByName, responder, failed);
            case DELETE_SUBSCRIBER -> answerWith(order.getDeleteSubscriber(), store::delete, responder, failed);
            case HOME_KEYS ->
                homeKeys.get(
                        failed,
                        keys -> responder.reply(Admin.Reply.newBuilder()
                                .addAllHomeKeys(keys.stream()
                                        .map(HomeKeys.Entry::publicPart)
                                        .toList())));
            default -> responder.unsupported(order);
        }
    }

    @Override
    public int contexts() {
        return 0;
    }

    private void add(
            AddSubscribersRequest request, boolean unlessDeleted, Responder responder, Consumer<Status> failed) {
        List<Subscriber> subscribers;
        try {
            subscribers = request.getSubscribersList().stream()
                    .map(SubscriberSpecs::read)
                    .toList();
        } catch (IllegalArgumentException wrong) {
            failed.accept(Status.INVALID_ARGUMENT.withDescription(wrong.getMessage()));
            return;
        }
        StoreCalls.await(
                node,
                unlessDeleted
                        ? store.addUnlessDeleted(subscribers, request.getReplace())
                        : store.add(subscribers, request.getReplace()),
                failed,
                added -> responder.reply(Admin.Reply.newBuilder().setAdded(added)));
    }

    private void list(ListSubscribersRequest request, Responder responder, Consumer<Status> failed) {
        int size = request.getPageSize() > 0 ? request.getPageSize() : DEFAULT_PAGE;
        StoreCalls.await(node, store.list(request.getPageToken(), size), failed, page -> {
            Admin.Reply.Builder reply = Admin.Reply.newBuilder();
            page.forEach(subscriber -> reply.addSubscribers(SubscriberSpecs.write(subscriber, request.getShowKeys())));
            responder.reply(reply);
        });
    }

    private void answerWith(
            String name,
            Function<String, CompletableFuture<Optional<Subscriber>>> call,
            Responder responder,
            Consumer<Status> failed) {
        StoreCalls.await(
                node,
                call.apply(name),
                failed,
                found -> found.ifPresentOrElse(
                        subscriber -> responder.reply(
                                Admin.Reply.newBuilder().addSubscribers(SubscriberSpecs.write(subscriber, true))),
                        () -> responder.refuse(Status.Code.NOT_FOUND, "no subscriber named " + Names.quote(name))));
    }
}
