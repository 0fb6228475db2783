package io.akelab.lab.subscribers;

import io.akelab.crypto.Plmn;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.client.LabException;
import io.akelab.lab.files.InputException;
import io.akelab.proto.control.AddSubscribersRequest;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.ListSubscribersRequest;
import io.akelab.proto.control.ListSubscribersResponse;
import io.akelab.proto.control.PlmnSpec;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.TopologyView;
import io.akelab.proto.control.UeRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The subscribers of a running lab. Closing it closes the client. */
public record LabDirectory(LabClient client) implements Directory {
    private static final int PAGE = 10_000;
    private static final int LARGEST_REQUEST = 60 << 20;

    @Override
    public List<SubscriberSpec> list(boolean withKeys) {
        List<SubscriberSpec> all = new ArrayList<>();
        ListSubscribersRequest.Builder request =
                ListSubscribersRequest.newBuilder().setShowKeys(withKeys).setPageSize(PAGE);
        do {
            ListSubscribersResponse page = client.query().listSubscribers(request.build());
            all.addAll(page.getSubscribersList());
            request.setPageToken(page.getNextPageToken());
        } while (!request.getPageToken().isEmpty());
        return all;
    }

    @Override
    public void add(List<SubscriberSpec> subscribers) {
        AddSubscribersRequest request = AddSubscribersRequest.newBuilder()
                .addAllSubscribers(subscribers)
                .setReplace(true)
                .build();
        if (request.getSerializedSize() > LARGEST_REQUEST) {
            throw new InputException(
                    "a running lab takes about 400,000 subscribers at once; split the file, or import it with --store");
        }
        client.query().addSubscribers(request);
    }

    @Override
    public void delete(String name) {
        StepResult result = client.query()
                .deleteSubscriber(UeRequest.newBuilder().setUe(name).build());
        if (!result.getOk()) {
            throw new LabException(result.getReason());
        }
    }

    @Override
    public Optional<Plmn> plmn() {
        PlmnSpec plmn = client.query()
                .getTopology(GetTopologyRequest.getDefaultInstance())
                .getPlmn();
        return Optional.of(new Plmn(plmn.getMcc(), plmn.getMnc()));
    }

    @Override
    public List<Plmn> homeNetworks() {
        TopologyView lab = client.query().getTopology(GetTopologyRequest.getDefaultInstance());
        return Stream.concat(Stream.of(lab.getPlmn()), lab.getHomeNetworksList().stream())
                .map(home -> new Plmn(home.getMcc(), home.getMnc()))
                .toList();
    }

    @Override
    public void close() {
        client.close();
    }
}
