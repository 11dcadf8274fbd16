package org.hydrosoft.host.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hydrosoft.host.scene.SceneTexts.parse;

import org.hydrosoft.Body;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Material;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaterialTest {
    private static final String LAYER = "material: {youngs_modulus: 3e5, thickness: 0.004}";

    /** The gel is on line 6, and the second body shares its keys. */
    private static String text(String ofGel) {
        return """
                version: 2
                objects:
                  - {name: a, shape: {type: sphere, radius: 0.01}, mass: 0.01, material: rigid}
                  - {name: b, shape: {type: sphere, radius: 0.01}, mass: 0.01, position: [0.1, 0, 0], shear_stiffness: 7}
                bodies:
                  - &gel {name: gel, shape: {type: sphere, radius: 0.01}, position: [0, 0, 0.1], friction: 1, %s}
                  - {<<: *gel, name: twin, position: [0, 0, 0.2]}
                """.formatted(ofGel);
    }

    private static Material of(Body body) {
        return new Material(body.normalStiffness(), body.shearStiffness());
    }

    private static Material of(RigidObject object) {
        return new Material(object.normalStiffness(), object.shearStiffness());
    }

    private static Scene edited(String ofGel, String... keysAndValues) {
        SceneEditor editor = SceneSource.of(parse(text(ofGel))).orElseThrow().edit();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            editor.setYaml(keysAndValues[i + 1], editor.pathOf(keysAndValues[i]));
        }
        return parse(editor.text());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            material: {youngs_modulus: 3e5, thickness: 0.004}                      | 7.5e7  | 2.5e7
            material: {youngs_modulus: 3e5, thickness: 0.004, poisson_ratio: 0.25} | 7.5e7  | 3e7
            material: GelSight_Mini                                                | 2.73e8 | 9.1e7
            material: gelsight-mini, normal_stiffness: null                        | 2.73e8 | 9.1e7
            material: null, normal_stiffness: 3e6, shear_stiffness: 2e6            | 3e6    | 2e6
            """)
    void givesTheTwoStiffnesses(String keys, double normal, double shear) {
        assertThat(of(parse(text(keys)).bodies().getFirst())).isEqualTo(new Material(normal, shear));
    }

    @Test
    void objectsAndJavaTakeItToo() {
        Scene scene = parse(text("material: rigid"));
        assertThat(of(scene.bodies().getFirst())).isEqualTo(Material.RIGID);
        assertThat(scene.objects()).map(MaterialTest::of).containsExactly(Material.RIGID, new Material(1e8, 7));
        assertThat(of(Body.of("gel", new Shape.Plane(), Material.layer(3e5, 0.004), 1)))
                .isEqualTo(new Material(7.5e7, 2.5e7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            material: rigid, shear_stiffness: 1e6             | shear_stiffness: 'material' already sets this
            beta: 1000                                        | bodies[0]: give it a 'material'
            normal_stiffness: 1e6                             | shear_stiffness: this key is required
            material: rigd                                    | did you mean 'rigid'?
            material: 3e5                                     | or {youngs_modulus: Pa, thickness: m}, but found
            material: [3e5, 0.004]                            | or {youngs_modulus: Pa, thickness: m}, but found
            material: {youngs_modulus: 3e5}                   | material.thickness: this key is required
            material: {young_modulus: 3e5, thickness: 0.004}  | did you mean 'youngs_modulus'?
            material: {youngs_modulus: -1, thickness: 0.004}  | youngs_modulus (in Pa) must be positive
            material: {youngs_modulus: 3e5, thickness: 0}     | thickness (in metres) must be from
            material: {youngs_modulus: 2e11, thickness: 1e-5} | use the material 'rigid'
            material: {youngs_modulus: 3e5, thickness: 0.004, poisson_ratio: 0.6} | poisson_ratio must be from 0 to 0.5
            """)
    void refusesWithTheLineAndTheCause(String keys, String cause) {
        assertThatThrownBy(() -> parse(text(keys)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("s.yaml:6: ")
                .hasMessageContaining(cause);
    }

    @Test
    void warnsOfKilopascalsAndMillimetresThoughTheyCancel() {
        assertThat(parse(text(LAYER)).warnings()).noneMatch(warning -> warning.contains("Check the units"));
        assertThat(parse(text("material: {youngs_modulus: 300, thickness: 4}")).warnings())
                .anyMatch(warning -> warning.startsWith("s.yaml:6: ") && warning.contains("not kPa"))
                .anyMatch(warning -> warning.startsWith("s.yaml:6: ") && warning.contains("4.000 m thick"));
    }

    @Test
    void warnsThatALoneObjectsMaterialIsIdle() {
        assertThat(parse(SceneTexts.changed("mass: 0.1", "mass: 0.1|  material: rigid"))
                        .warnings())
                .anyMatch(warning -> warning.contains("material has no effect"));
    }

    @Test
    void aStiffnessThatIsSetKeepsTheMaterialsOtherOne() {
        assertThat(edited(LAYER, "bodies.gel.Normal_Stiffness", "1e6").bodies())
                .map(MaterialTest::of)
                .containsExactly(new Material(1e6, 2.5e7), new Material(7.5e7, 2.5e7));
        assertThat(of(edited(LAYER, "objects.a.shear_stiffness", "5").object()))
                .isEqualTo(new Material(Material.RIGID.normalStiffness(), 5));
    }

    @Test
    void aMaterialThatIsSetReplacesTheStiffnesses() {
        String plain = "normal_stiffness: 3e6, shear_stiffness: 2e6";
        assertThat(edited(plain, "bodies.twin.material", "rigid").bodies())
                .map(MaterialTest::of)
                .containsExactly(new Material(3e6, 2e6), Material.RIGID);
        Scene byParts =
                edited(plain, "bodies.0.material.youngs_modulus", "3e5", "bodies.0.material.thickness", "0.002");
        assertThat(of(byParts.bodies().getFirst())).isEqualTo(new Material(1.5e8, 5e7));
    }

    @Test
    void refusesEditsThatWouldBeLost() {
        assertThatThrownBy(() -> edited(LAYER, "bodies.gel.normal_stiffness", "1e6", "bodies.0.material", "rigid"))
                .hasMessageContaining("both 'normal_stiffness' and 'material' of bodies.0 are set");
        assertThatThrownBy(() -> edited("material: rigid", "bodies.gel.material.thickness", "0.002"))
                .hasMessageContaining("the material 'rigid', which has no keys");
    }
}
