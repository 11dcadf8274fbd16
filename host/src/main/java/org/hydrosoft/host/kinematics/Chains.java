package org.hydrosoft.host.kinematics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.rollout.layout.ChainSlots;

/**
 * The joints in groups of at most six, as the kernels take them. A sprung group is one unbranched run, such as a
 * finger, so that groups couple only through what they touch. The sprung ones come first.
 */
public final class Chains {
    private final List<List<Integer>> chains = new ArrayList<>();
    private final int springs;

    public Chains(Linkage linkage) {
        for (int hinge = linkage.robots().size(); hinge < linkage.hinges().size(); hinge++) {
            List<Integer> sprung = linkage.pathTo(hinge).stream()
                    .map(each -> linkage.hinges().get(each).joint())
                    .filter(joint -> linkage.joints().get(joint).isSprung())
                    .toList();
            if (!sprung.isEmpty() && chainOf(sprung.getLast()) < 0) {
                int before = sprung.size() > 1 ? sprung.get(sprung.size() - 2) : -1;
                add(sprung.getLast(), chain -> chain.getLast() == before);
            }
        }
        springs = chains.size();
        IntStream.range(0, linkage.joints().size())
                .filter(joint -> chainOf(joint) < 0)
                .forEach(joint -> add(joint, chain -> chains.indexOf(chain) >= springs));
    }

    /** Each chain's joints. */
    public List<List<Integer>> all() {
        return Collections.unmodifiableList(chains);
    }

    public int springs() {
        return springs;
    }

    public int chainOf(int joint) {
        return IntStream.range(0, chains.size())
                .filter(chain -> chains.get(chain).contains(joint))
                .findFirst()
                .orElse(-1);
    }

    public int placeOf(int joint) {
        return chains.get(chainOf(joint)).indexOf(joint);
    }

    private void add(int joint, Predicate<List<Integer>> suits) {
        chains.stream()
                .filter(chain -> chain.size() < ChainSlots.PLACES && suits.test(chain))
                .findFirst()
                .ifPresentOrElse(chain -> chain.add(joint), () -> chains.add(new ArrayList<>(List.of(joint))));
    }
}
