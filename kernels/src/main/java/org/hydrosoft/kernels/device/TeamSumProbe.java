package org.hydrosoft.kernels.device;

import static org.hydrosoft.kernels.code.Expression.Given.MEMORY;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.code.Statement;

/** Finds out whether a device compiles a {@link Statement.TeamSum}, and gets it right in teams that have parted ways. */
final class TeamSumProbe {
    private static final int TEAM = KernelCode.TEAM;

    private TeamSumProbe() {}

    static boolean passesOn(Accelerator device) {
        // Each member's share is its thread's number. Every other team takes part.
        List<Statement> entry = Block.of(out -> out.eachThread((each, thread) -> each.when(
                thread.over(TEAM).modulo(2).isPositive(),
                odd -> odd.add(new Statement.TeamSum(
                        MEMORY.at(thread.over(2 * TEAM)), thread.toFloat(), thread.modulo(TEAM))))));
        KernelCode kernel = new KernelCode(
                "probe",
                Layout.WIDE.threads,
                KernelCode.MOST_REGISTERS,
                KernelCode.Local.NONE,
                entry,
                List.of(),
                List.of());
        try (LoadedProgram probe = device.load(List.of(kernel), 2, 1)) {
            probe.launch(0, new int[Header.WORDS], 1);
            if (!Arrays.equals(probe.read(0, 2), new float[] {sumOfTeam(1), sumOfTeam(3)})) {
                throw new DeviceException("its result is wrong");
            }
            return true;
        } catch (DeviceException e) {
            System.getLogger("org.hydrosoft")
                    .log(
                            System.Logger.Level.INFO,
                            "{0} adds up through local memory, since a sub-group sum failed: {1}",
                            device.name(),
                            e.getMessage());
            return false;
        }
    }

    private static float sumOfTeam(int team) {
        return IntStream.range(team * TEAM, (team + 1) * TEAM).sum();
    }
}
