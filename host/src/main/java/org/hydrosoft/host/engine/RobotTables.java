package org.hydrosoft.host.engine;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.host.kinematics.Chains;
import org.hydrosoft.host.kinematics.Linkage;
import org.hydrosoft.host.model.Guards;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.kernels.rollout.layout.ChainSlots;
import org.hydrosoft.kernels.rollout.layout.Structure.Joints;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Register;
import org.hydrosoft.kernels.schedule.RobotTable;

/** A scene's robots as the kernels' {@link RobotTable}s. Immutable. */
final class RobotTables {
    final Linkage linkage;
    final Chains chains;
    final Guards guards;
    private final Map<RobotTable, int[]> tables = new EnumMap<>(RobotTable.class);

    RobotTables(Model model) {
        linkage = model.linkage();
        chains = new Chains(linkage);
        guards = model.guards();
        put(
                RobotTable.CHAINS,
                chains.all().stream()
                        .map(chain -> IntStream.range(0, ChainSlots.PLACES)
                                .map(place -> place < chain.size() ? chain.get(place) : -1)));
        put(
                RobotTable.HINGES,
                linkage.hinges().stream().map(axis -> IntStream.of(axis.parent(), chains.chainOf(axis.joint()))));
        put(
                RobotTable.HULLS,
                guards.parts().stream()
                        .map(part -> IntStream.of(part.isOnRobot() ? part.carrier() : -1, part.carrier())));
        put(RobotTable.GUARDS, guards.pairs().stream().map(guard -> IntStream.of(guard.one(), guard.other())));
        List<Integer> bodies =
                IntStream.range(0, model.sizes().bodies()).boxed().toList();
        int first = model.sizes().objects();
        put(
                RobotTable.BODIES,
                bodies.stream()
                        .map(body -> IntStream.of(
                                linkage.mountOf(body).map(Linkage.Mount::hinge).orElse(-1),
                                linkage.isSprung(body) ? 1 : 0)));
        put(
                RobotTable.LEVERS,
                bodies.stream().flatMap(body -> hingesOf(body).map(hinge -> IntStream.of(first + body, hinge))));
        put(
                RobotTable.MOUNTS,
                bodies.stream()
                        .flatMap(body -> hingesOf(body)
                                .map(hinge -> chains.chainOf(
                                        linkage.hinges().get(hinge).joint()))
                                .filter(chain -> chain < chains.springs())
                                .distinct()
                                .map(chain -> IntStream.of(first + body, chain))));
    }

    Joints kind() {
        return linkage.robots().isEmpty() ? Joints.NONE : chains.springs() > 0 ? Joints.SPRUNG : Joints.RIGID;
    }

    /** Each joint's place among those of all chains. */
    List<Integer> places() {
        return IntStream.range(0, linkage.joints().size())
                .mapToObj(joint -> chains.chainOf(joint) * ChainSlots.PLACES + chains.placeOf(joint))
                .toList();
    }

    void setIn(Job job) {
        job.set(Register.JOINTS, linkage.joints().size());
        job.set(Register.SPRINGS, chains.springs());
        job.set(Register.BASES, linkage.robots().size());
        tables.forEach(job::set);
    }

    private Stream<Integer> hingesOf(int body) {
        return linkage.mountOf(body).stream().flatMap(mount -> linkage.pathTo(mount.hinge()).stream());
    }

    private void put(RobotTable table, Stream<IntStream> rows) {
        tables.put(table, rows.flatMapToInt(row -> row).toArray());
    }
}
