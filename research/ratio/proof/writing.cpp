#include "writing.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/research/ratio/potential/coarsen.hpp>
#include <gauntlet/research/ratio/proof/gain_sums.hpp>
#include <gauntlet/research/ratio/proof/shortening.hpp>
#include <gauntlet/research/ratio/proof/special_cases.hpp>
#include <gauntlet/research/ratio/proof/wording.hpp>
#include <gauntlet/research/ratio/tunables.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding::written {
namespace {

std::string too_long(std::size_t states, std::size_t cases_of_times, std::size_t rows) {
  return fmt::format(
      "it would be too long. The player has {}, which the order of the times divides into {}, and "
      "the weights into {}",
      counted(states, "state"), counted(cases_of_times, "case"), grouped(rows));
}

std::string too_long(const Partition& partition) {
  const GameGraph& graph = partition.graph();
  const std::size_t states = graph.machine().places.size();
  if (states > kMostPlacesInTable || graph.arena().positions.size() > kMostPositions) {
    return fmt::format("it would be too long. The player has {}, in which the times can lie in {}",
                       counted(states, "state"), counted(graph.arena().positions.size(), "way"));
  }
  return fmt::format(
      "it would be too long. The player has {}, and its proof divides the weights into {}, with {}",
      counted(states, "state"), counted(partition.count_reached(), "case"),
      counted(partition.pieces.size(), "step"));
}

bool is_worth_trying(const Partition& partition) {
  const GameGraph& graph = partition.graph();
  return graph.machine().places.size() <= kMostPlacesInTable &&
         graph.arena().positions.size() <= kMostPositions &&
         (partition.pieces.size() <= kMostPieces || graph.machine().terms.has_hinge());
}

// A table, with the machine that it speaks of.
struct Draft {
  explicit Draft(Machine own, Windows windows = {})
      : machine(std::move(own)), game(machine, windows) {}

  Machine machine;
  OpenGame game;
  Table table;
};

std::unique_ptr<Draft> first_draft(const Machine& machine, const Partition& partition,
                                   const Number& ratio) {
  auto draft = std::make_unique<Draft>(machine, partition.graph().arena().positions[0].windows);
  if (machine.terms.has_hinge()) {
    std::optional<Table> table = table_of_gain_sums(draft->game, partition.graph(), ratio);
    if (!table) return nullptr;
    draft->table = std::move(*table);
    return draft;
  }
  const Partition coarse = coarsen(partition, ratio);
  const std::optional<Potential> potential = find_largest_potential(coarse, ratio);
  std::optional<Table> table = potential ? tabulate(draft->game, coarse, *potential) : std::nullopt;
  if (!table) return nullptr;
  draft->table = with_fewer_rows(draft->game, std::move(*table));
  return draft;
}

// Null if no state can be left out.
std::unique_ptr<Draft> without_special_cases(Draft& first) {
  std::unique_ptr<Draft> latest;
  const Terms& terms = first.machine.terms;
  // There a state has more to it than named weights and times.
  if (terms.weighs_lengths() || terms.has_jobs() || first.table.count_rows() > kMostRowsToSolve)
    return latest;
  const std::size_t places = first.machine.places.size();
  for (std::size_t special = 1; special < places; ++special) {
    for (std::size_t general = 0; general < places; ++general) {
      const Draft& draft = latest ? *latest : first;
      const auto has_rows = [&](std::size_t place) {
        return std::ranges::any_of(draft.table.situations,
                                   [&](const Situation& one) { return one.stage.place == place; });
      };
      if (special == general || !has_rows(special) || !has_rows(general) ||
          !embedding_of(draft.machine, special, general))
        continue;
      auto next = std::make_unique<Draft>(without_special_case(draft.machine, special, general));
      std::optional<Table> table = without_place(next->game, draft.table, special);
      if (!table || !with_special_cases(first.game, next->machine, *table)) continue;
      next->table = std::move(*table);
      latest = std::move(next);
    }
  }
  if (latest) latest->table = with_fewer_rows(latest->game, latest->table);
  return latest;
}

Proof proof_from(const std::string& player, Draft& traced, Draft& draft, const Findings& findings) {
  Evidence evidence = findings.evidence();
  const Table table = polished(draft.game, draft.table, evidence.ratio.value());
  if (table.count_rows() > kMostRows)
    return {too_long(draft.machine.places.size(), table.situations.size() - 1, table.count_rows())};
  const std::optional<Table> whole =
      &draft == &traced ? table : with_special_cases(traced.game, draft.machine, table);
  if (!whole) return {"its table does not fit the traced automaton"};
  evidence.parts.clear();
  evidence.machine = machine_json(traced.machine);
  evidence.proof = table_json(traced.machine, *whole);
  evidence.ratio = table.ratio;
  if (const auto fault = findings.fault_in(evidence))
    return {"the checker refused its table: " + *fault};

  const Symbols symbols(draft.machine);
  const std::vector<Entry> entries = entries_of(draft.game, symbols, table);
  const Document document = document_of(player, draft.machine, table.ratio, symbols, entries);
  return {"",
          entries.size(),
          as_text(document),
          as_latex(document),
          entries.size() <= kMostRowsInSummary ? as_summary(document) : "",
          std::move(evidence)};
}

Proof proof_from(const std::string& player, const Machine& machine, const Partition& partition,
                 const Number& ratio, const Findings& findings) {
  if (!is_worth_trying(partition)) return {too_long(partition)};
  const std::unique_ptr<Draft> first = first_draft(machine, partition, ratio);
  if (!first && machine.terms.has_hinge())
    return {"its bounds on the lead are not sums of a few values of the weight function"};
  if (!first) return {too_long(partition)};
  if (const std::unique_ptr<Draft> general = without_special_cases(*first)) {
    Proof proof = proof_from(player, *first, *general, findings);
    if (proof.why_none.empty()) return proof;
  }
  return proof_from(player, *first, *first, findings);
}

}  // namespace

Proof write_proof(const std::string& player, const Machine& machine,
                  const std::vector<const Partition*>& partitions, const Number& ratio,
                  const Findings& findings) {
  std::vector<Proof> proofs;
  proofs.reserve(partitions.size());
  for (const Partition* partition : partitions)
    proofs.push_back(proof_from(player, machine, *partition, ratio, findings));
  return std::ranges::min(proofs, {}, [](const Proof& proof) {
    return std::tuple(!proof.why_none.empty(), proof.rows, proof.evidence.ratio);
  });
}

}  // namespace gauntlet::bounding::written
