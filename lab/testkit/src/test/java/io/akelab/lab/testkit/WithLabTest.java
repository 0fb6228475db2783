package io.akelab.lab.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import io.akelab.lab.client.Address;
import io.akelab.lab.client.LabClient;
import io.akelab.proto.control.ControlGrpc.ControlBlockingStub;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.RegisterRequest;
import java.net.ConnectException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs small test classes as a user's build would, and looks at what they were given and what they left. */
class WithLabTest {
    private static final String SAMPLE = "WithLabTest runs it";
    private static final List<TestLab> GIVEN = new ArrayList<>();

    @BeforeEach
    void forget() {
        GIVEN.clear();
    }

    @Test
    @WithLab("cells: [{name: north}]")
    void theThreeKindsOfParameterAreOneLab(TestLab lab, LabClient client, ControlBlockingStub control) {
        assertThat(client).isSameAs(lab.client());
        assertThat(control.getChannel()).isSameAs(client.channel());
        assertThat(control.register(RegisterRequest.newBuilder()
                                .setUe("ue1")
                                .setCell("north")
                                .build())
                        .getOk())
                .isTrue();
    }

    @Test
    @WithLab(file = "src/test/resources/two-cells.yaml")
    void aLabMayComeFromAFile(TestLab lab) {
        assertThat(cells(lab)).containsExactly("east", "west");
    }

    @Disabled(SAMPLE)
    @WithLab("cells: [{name: shared}]")
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Sharing {
        @BeforeAll
        static void first(TestLab lab) {
            GIVEN.add(lab);
        }

        @Test
        @WithLab("cells: [{name: own}]")
        void hasItsOwn(TestLab lab) {
            assertThat(cells(lab)).containsExactly("own");
            GIVEN.add(lab);
        }

        @Test
        void shares(TestLab lab) {
            assertThat(lab).isSameAs(GIVEN.get(0));
            assertClosed(GIVEN.get(1));
        }

        @Nested
        class Inner {
            @Test
            void sharesToo(TestLab lab) {
                assertThat(lab).isSameAs(GIVEN.get(0));
                assertThat(cells(lab)).containsExactly("shared");
            }
        }
    }

    @Test
    void aClassSharesOneLabUnlessAMethodAsksForItsOwn() {
        TestExecutionSummary summary = run(Sharing.class);

        assertThat(failures(summary)).isEmpty();
        assertThat(summary.getTestsSucceededCount()).isEqualTo(3);
        assertThat(GIVEN).hasSize(2).allSatisfy(WithLabTest::assertClosed);
    }

    @Disabled(SAMPLE)
    @WithLab
    static class Failing {
        @Test
        void startsTwoAndFails(Labs labs) {
            GIVEN.add(labs.start("cells: [{name: a}]"));
            GIVEN.add(labs.start("cells: [{name: b}]"));
            GIVEN.get(0).close();
            throw new AssertionError("on purpose");
        }
    }

    @Test
    void aTestThatFailsLeavesNoLabRunning() {
        assertThat(failures(run(Failing.class))).isEqualTo("on purpose");
        assertThat(GIVEN).hasSize(2).allSatisfy(WithLabTest::assertClosed);
    }

    @Disabled(SAMPLE)
    static class Wrong {
        @Test
        @WithLab("cels: []")
        void misspelt(TestLab lab) {}

        @Test
        @WithLab(file = "absent.yaml")
        void absent(TestLab lab) {}

        @Test
        @WithLab(value = "{}", file = "lab.yaml")
        void twoLabs(TestLab lab) {}

        @Test
        @WithLab(processes = true, image = "akelab:0.1.0")
        void twoPlaces(TestLab lab) {}
    }

    @Test
    void aWrongAnnotationFailsItsTestAndNamesTheCause() {
        TestExecutionSummary summary = run(Wrong.class);

        assertThat(summary.getTestsFailedCount()).isEqualTo(4);
        assertThat(failures(summary))
                .contains("'cels'", "absent.yaml", "both a lab's text and a file", "both processes and an image");
    }

    private static List<String> cells(TestLab lab) {
        return lab.control().getTopology(GetTopologyRequest.getDefaultInstance()).getCellsList().stream()
                .map(cell -> cell.getName())
                .toList();
    }

    private static void assertClosed(TestLab lab) {
        Address address = lab.address();
        assertThatThrownBy(() -> new Socket(address.host(), address.port()).close())
                .isInstanceOf(ConnectException.class);
        assertThatThrownBy(lab::client).hasMessage("the lab has been closed");
    }

    private static TestExecutionSummary run(Class<?> sample) {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass(sample))
                                .configurationParameter("junit.jupiter.conditions.deactivate", "*DisabledCondition")
                                .build(),
                        listener);
        return listener.getSummary();
    }

    private static String failures(TestExecutionSummary summary) {
        return summary.getFailures().stream()
                .map(failure -> failure.getException().getMessage())
                .collect(Collectors.joining("\n"));
    }
}
