package forthscope.x86;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.testing.FlowCheck;
import forthscope.x86.InstructionForms.Form;
import forthscope.x86.cpu.Disassembler;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FlowTest {
    @ParameterizedTest
    @EnumSource(Arena.class)
    void everyFormOfInstructionWritesWhatItsFlowsSay(Arena arena) {
        List<Form> forms = InstructionForms.supportedIn(arena.mode).stream()
                .filter(form -> !form.example().isPrivileged())
                .filter(form -> Exclusions.ofForm(arena.mode, form.example()).isEmpty())
                .toList();
        RandomTrials source = new RandomTrials(arena, forms, 1);
        Bench bench = arena.newBench();
        List<String> faults = new ArrayList<>();
        int described = 0;
        for (Form form : forms) {
            Trial trial = source.startingWith(form);
            arena.load(bench.cpu, trial.state());
            bench.cpu.memory.poke(arena.code, trial.code());
            for (int i = 0; i < trial.instructions().size(); i++) {
                String text = Disassembler.text(trial.instructions().get(i));
                Optional<List<String>> found = FlowCheck.ofNextTick(bench.machine);
                found.orElse(List.of()).stream().limit(1).forEach(fault -> faults.add(text + ": " + fault));
                described += i == 0 && found.isPresent() ? 1 : 0;
            }
        }
        assertThat(faults).isEmpty();
        assertThat(described).isGreaterThan(forms.size() * 9 / 10);
    }
}
