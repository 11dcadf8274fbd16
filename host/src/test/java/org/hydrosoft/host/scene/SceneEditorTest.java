package org.hydrosoft.host.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hydrosoft.host.scene.SceneTexts.PUSH;
import static org.hydrosoft.host.scene.SceneTexts.changed;
import static org.hydrosoft.host.scene.SceneTexts.parse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hydrosoft.Body;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SceneEditorTest {
    private static SceneEditor edit(Scene scene) {
        return SceneSource.of(scene).orElseThrow().edit();
    }

    @Test
    void changesOnlyTheNumbers() {
        String header = "# \uD83E\uDD16 takes two chars but one code point\n";
        String text = edit(parse(header + PUSH))
                .setNumber(1.25e7, "bodies", 0, "normal_stiffness")
                .setNumber(0.7, "bodies", 1, "friction")
                .text();
        assertThat(text).isEqualTo(header + changed("1e6", "1.25e7").replace("0.25", "0.7"));
    }

    @Test
    void leavesTheOtherUsersOfAnAnchorAlone() {
        String shared = changed("friction: 1.0", "friction: &mu 1.0").replace("0.25", "*mu");
        for (int body = 0; body < 2; body++) {
            Scene scene = parse(edit(parse(shared))
                    .setNumber(0.5, "bodies", body, "friction")
                    .text());
            assertThat(scene.bodies()).map(Body::friction).containsExactly(body == 0 ? 0.5 : 1, body == 0 ? 1 : 0.5);
        }
    }

    @Test
    void addsAMissingKey() {
        Scene scene =
                parse(edit(parse(PUSH)).setText("pf", "bodies", 0, "model").text());
        assertThat(scene.bodies()).map(Body::law).containsExactly(ContactLaw.PF, ContactLaw.NH);
        assertThat(scene.goal()).isEqualTo(parse(PUSH).goal());
    }

    @Test
    void movesAndEmbedsWithItsFiles(@TempDir Path folder) throws IOException {
        Path home = Files.createDirectories(folder.resolve("my \"scenes\""));
        Files.writeString(home.resolve("t.obj"), SceneTexts.TETRAHEDRON_MM);
        String text = changed(SceneTexts.BOX, "{type: mesh, file: t.obj, units: mm}");
        Scene scene = Scene.load(Files.writeString(home.resolve("s.yaml"), text));

        Path moved = Files.createDirectories(folder.resolve("out/fitted")).resolve("s.yaml");
        Scene reloaded =
                Scene.load(Files.writeString(moved, edit(scene).rebase(moved).text()));
        SceneSource source = SceneSource.of(reloaded).orElseThrow();
        assertThat(source.files()).containsOnlyKeys("../../my \"scenes\"/t.obj");
        assertThat(source.files()).containsOnlyKeys(source.fileNames());
        assertThat(Scene.parse(source.text(), "embedded", source.files())
                        .object()
                        .inertia())
                .containsExactly(scene.object().inertia());
    }
}
