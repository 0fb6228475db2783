package io.akelab.lab.sim;

import static io.akelab.lab.sim.VirtualClock.MILLI;
import static io.akelab.lab.sim.VirtualClock.SECOND;

import io.akelab.proto.control.Event;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.SubscriberSpec;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One seed's run: a random lab, random commands and faults, then healing and the checks on what is left. */
public final class Schedule {
    /** Longer than any delayed message, and than any pause between a UE's attempts. */
    private static final long REST_NANOS = 25 * SECOND;

    private static final int NEVER = Integer.MAX_VALUE;

    /** The first demand that a seed broke. */
    public record Failure(long seed, String check, String text) {}

    private final ScheduleRandom dice;
    private final LabSpec spec;
    private final VirtualLab lab;
    private final Operator operator;
    private final Commands commands;
    private final FaultInjector faults;
    private final EventChecks checks;

    private Schedule(long seed, Tally tally, @Nullable Consumer<String> trace) {
        dice = new ScheduleRandom(new SplittableRandom(seed).split());
        spec = RandomLab.draw(dice);
        lab = new VirtualLab(spec, dice.random().split(), dice.span(MILLI / 20, 3 * MILLI), trace);
        if (lab.hasOlderSystems() && dice.oneIn(4)) {
            lab.addHandset();
        }
        operator = new Operator(lab);
        commands = new Commands(operator, dice);
        faults = new FaultInjector(operator, dice);
        checks = new EventChecks(lab);
        lab.listen(((Consumer<Event>) tally::count).andThen(checks), true);
    }

    /** Runs a seed, always in the same way. {@code trace} takes its ladder, line by line. */
    public static Optional<Failure> run(long seed, Tally tally, @Nullable Consumer<String> trace) {
        Schedule schedule = new Schedule(seed, tally, trace);
        try {
            schedule.play();
            return Optional.empty();
        } catch (CheckFailure broken) {
            return Optional.of(new Failure(seed, broken.check, String.valueOf(broken.getMessage())));
        } catch (RuntimeException defect) {
            return Optional.of(new Failure(seed, "defect", VirtualLab.describe(defect)));
        } finally {
            tally.ended(schedule.checks.checker.finish().commits(), Duration.ofNanos(schedule.lab.clock.now()));
        }
    }

    private void play() {
        lab.trace("lab", () -> Ladder.text(spec));
        lab.start();
        operator.insertSims();
        // Some schedules have no mishap at all, so that races between commands get far.
        int rarity = dice.pick(List.of(2, 3, 5, 8, NEVER, NEVER));
        for (int left = dice.between(4, 24); left > 0; left--) {
            step(rarity);
        }
        phase("healing");
        faults.disarm();
        faults.endOutages();
        operator.awaitAll();
        lab.pass(REST_NANOS);
        new StateCheck(operator, checks.backhaulIntact()).requireAgreement();
        phase("proving service");
        RecoveryCheck recovery = new RecoveryCheck(operator, spec, dice);
        recovery.requireService(dice.oneIn(8)
                && spec.getCellsList().stream()
                        .allMatch(cell -> cell.getBehaviour().isEmpty()));
        new StateCheck(operator, checks.backhaulIntact()).requireAgreement();
        phase("deregistering");
        recovery.requireNothingLeft(checks.checker);
    }

    private void step(int rarity) {
        // Most commands go to one UE, so that they meet.
        SubscriberSpec ue = dice.oneIn(3) ? dice.pick(lab.ues) : lab.ues.get(0);
        Activity activity = commands.choose(ue);
        if (rarity != NEVER && dice.oneIn(rarity)) {
            checks.onFault();
            faults.armFor(activity);
        }
        Operator.Given order = commands.begin(activity, ue);
        if (rarity != NEVER && dice.oneIn(rarity) && dice.oneIn(3)) {
            lab.pass(dice.span(MILLI / 20, 30 * MILLI));
            checks.onFault();
            faults.strike(operator.cellOf(ue));
        }
        if (order == null || dice.oneIn(rarity == NEVER ? 2 : 4)) {
            lab.pass(dice.span(MILLI / 50, 20 * MILLI));
        } else {
            order.await();
            lab.pass(dice.oneIn(60) ? dice.span(30 * SECOND, 300 * SECOND) : dice.span(MILLI / 10, 15 * SECOND));
        }
        if (faults.anyOutage() && !dice.oneIn(3)) {
            faults.endOutages();
            lab.pass(dice.span(MILLI, 5 * SECOND));
        }
        if (dice.oneIn(4)) {
            faults.disarm();
        }
    }

    private void phase(String name) {
        lab.trace("lab", () -> "=== " + name);
    }
}
