//! Which task falls in which year under a budget. It is a rule that a board can follow, and no
//! proven optimum.

/// The least budget is given in such steps, in euros.
const BUDGET_STEP: f64 = 1000.0;

/// Years are counted from the plan's first.
pub struct Task {
    pub urgency: Urgency,
    pub due: usize,
    /// The own funds that it takes in each year; None where it cannot be done.
    pub costs: Vec<Option<f64>>,
    /// The tonnes of greenhouse gas that it saves a year.
    pub saving: f64,
    /// The earlier years in which it costs less than when it is due, each with the euros a year that it
    /// saves. The cheapest comes first.
    pub cheaper_years: Vec<(usize, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Urgency {
    /// The user has set its year. It takes place whatever the budget.
    Fixed,
    Broken,
    Due,
}

/// For each task its year, or None if it does not fit.
pub type Schedule = Vec<Option<usize>>;

/// The rules, each tried only if the one before leaves something out.
#[derive(Clone, Copy, PartialEq)]
enum Rule {
    /// By due year and then by tonnes saved for each euro, each as soon as it is due.
    ByDueYear,
    /// The dearest first, since they are hardest to fit, each as near to its due year as it can be.
    DearestFirst,
    /// The same, but each in the year in which it takes the least own funds.
    DearestInCheapestYear,
}

pub struct Scheduler<'t> {
    tasks: &'t [&'t Task],
    years: usize,
    by_due_year: Vec<usize>,
    by_cost: Vec<usize>,
}

impl Task {
    fn usual_cost(&self) -> f64 {
        let from_due = self.costs[self.due..].iter().chain(self.costs.iter().rev());
        from_due.flatten().next().copied().unwrap_or(0.0)
    }
}

impl<'t> Scheduler<'t> {
    pub fn new(tasks: &'t [&'t Task], years: usize) -> Self {
        let sorted = |key: &dyn Fn(&Task) -> (usize, f64)| {
            let keys: Vec<_> = tasks.iter().map(|task| (task.urgency, key(task))).collect();
            let mut order: Vec<usize> = (0..tasks.len()).collect();
            order.sort_by(|a, b| keys[*a].partial_cmp(&keys[*b]).expect("costs are numbers"));
            order
        };
        Self {
            by_due_year: sorted(&|task| (task.due, -task.saving / task.usual_cost().max(1.0))),
            by_cost: sorted(&|task| (0, -task.usual_cost())),
            tasks,
            years,
        }
    }

    /// By the first rule that fits everything in; failing that, by the one that saves the most.
    pub fn schedule(&self, budget: f64) -> Schedule {
        let mut best: Option<((f64, usize), Schedule)> = None;
        for rule in [Rule::ByDueYear, Rule::DearestFirst, Rule::DearestInCheapestYear] {
            let schedule = self.by_rule(rule, budget);
            let left_out = || self.tasks.iter().zip(&schedule).filter(|(_, year)| year.is_none());
            let loss = (left_out().map(|(task, _)| task.saving.max(0.0)).sum(), left_out().count());
            if loss.1 == 0 {
                return schedule;
            } else if best.as_ref().is_none_or(|(least, _)| loss < *least) {
                best = Some((loss, schedule));
            }
        }
        best.expect("there are rules").1
    }

    /// Moves tasks to the years in which they cost least, as far as the budget has room beside what is
    /// due. The greatest saving goes first.
    pub fn bring_forward(&self, mut schedule: Schedule, budget: f64) -> Schedule {
        let mut loads = self.loads(&schedule);
        let greatest_saving =
            |at: &usize| self.tasks[*at].cheaper_years.first().map_or(0.0, |(_, saving)| *saving);
        let mut order: Vec<usize> = (0..self.tasks.len()).collect();
        order.sort_by(|a, b| greatest_saving(b).total_cmp(&greatest_saving(a)));
        for at in order {
            let task = self.tasks[at];
            let Some(now) = schedule[at] else { continue };
            for &(year, _) in task.cheaper_years.iter().take_while(|(year, _)| *year != now) {
                if let Some(cost) = task.costs[year]
                    && loads[year] + cost <= budget
                {
                    loads[now] -= task.costs[now].unwrap_or(0.0);
                    loads[year] += cost;
                    schedule[at] = Some(year);
                    break;
                }
            }
        }
        schedule
    }

    /// The least under which these rules fit every task in. None if some task has no possible year.
    pub fn least_budget(&self) -> Option<f64> {
        let fits = |steps: f64| {
            let schedule = self.schedule(steps * BUDGET_STEP);
            schedule.iter().all(Option::is_some)
                && self.highest_load(&schedule) <= steps * BUDGET_STEP
        };
        let unlimited = self.schedule(f64::INFINITY);
        let mut enough = (self.highest_load(&unlimited) / BUDGET_STEP).ceil();
        if !fits(enough) {
            return None;
        }
        let mut too_little = -1.0;
        while enough - too_little > 1.0 {
            let middle = f64::midpoint(too_little, enough).floor();
            if fits(middle) { enough = middle } else { too_little = middle }
        }
        Some(enough * BUDGET_STEP)
    }

    fn highest_load(&self, schedule: &Schedule) -> f64 {
        self.loads(schedule).into_iter().fold(0.0, f64::max)
    }

    fn loads(&self, schedule: &Schedule) -> Vec<f64> {
        let mut loads = vec![0.0; self.years];
        for (task, year) in self.tasks.iter().zip(schedule) {
            if let Some(year) = &year {
                loads[*year] += task.costs[*year].unwrap_or(0.0);
            }
        }
        loads
    }

    fn by_rule(&self, rule: Rule, budget: f64) -> Schedule {
        let order = if rule == Rule::ByDueYear { &self.by_due_year } else { &self.by_cost };
        let mut spent = vec![0.0; self.years];
        let mut schedule = vec![None; self.tasks.len()];
        for &at in order {
            let task = &self.tasks[at];
            let fitting = |year: usize| {
                let cost = task.costs[year]?;
                (task.urgency == Urgency::Fixed || spent[year] + cost <= budget)
                    .then_some((year, cost))
            };
            // Late comes before early: a heating that works is not thrown away without need.
            let mut years = (task.due..self.years).chain((0..task.due).rev()).filter_map(fitting);
            let chosen = match rule {
                Rule::DearestInCheapestYear if task.urgency == Urgency::Due => {
                    years.min_by(|a, b| a.1.total_cmp(&b.1))
                }
                _ => years.next(),
            };
            if let Some((year, cost)) = chosen {
                spent[year] += cost;
                schedule[at] = Some(year);
            }
        }
        schedule
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    const YEARS: usize = 4;

    fn task(urgency: Urgency, due: usize, cost: f64, saving: f64) -> Task {
        Task { urgency, due, costs: vec![Some(cost); YEARS], saving, cheaper_years: Vec::new() }
    }

    #[test]
    fn broken_plant_comes_first_then_the_most_tonnes_for_a_euro_and_a_late_one_comes_early() {
        let tasks = [
            task(Urgency::Due, 0, 100.0, 1.0),
            task(Urgency::Due, 0, 100.0, 5.0),
            task(Urgency::Broken, 0, 100.0, 0.0),
            task(Urgency::Due, 3, 100.0, 1.0),
        ];
        assert_eq!(
            Scheduler::new(&tasks.each_ref(), YEARS).schedule(100.0),
            [2, 1, 0, 3].map(Some)
        );
        assert_eq!(Scheduler::new(&tasks.each_ref(), YEARS).schedule(1e3), [0, 0, 0, 3].map(Some));
        assert_eq!(Scheduler::new(&tasks.each_ref(), YEARS).schedule(99.0), [None; 4]);
        let both_last = [task(Urgency::Due, 3, 100.0, 2.0), task(Urgency::Due, 3, 100.0, 1.0)];
        assert_eq!(Scheduler::new(&both_last.each_ref(), YEARS).schedule(100.0), [3, 2].map(Some));
    }

    #[test]
    fn a_task_moves_to_its_cheapest_year_that_has_room_beside_what_is_due() {
        let worthwhile = |saving: f64| Task {
            cheaper_years: vec![(0, saving), (1, 1.0)],
            ..task(Urgency::Due, 3, 50.0, 1.0)
        };
        let tasks = [task(Urgency::Due, 0, 50.0, 1.0), worthwhile(5.0), worthwhile(9.0)];
        let tasks = tasks.each_ref();
        let scheduler = Scheduler::new(&tasks, YEARS);
        let under = |budget| scheduler.bring_forward(scheduler.schedule(budget), budget);
        assert_eq!(under(150.0), [0, 0, 0].map(Some));
        assert_eq!(under(100.0), [0, 1, 0].map(Some));
    }

    /// Prices rise by 2 % a year, and a subsidy of 30 % ends after the second.
    fn random_tasks(random: &mut Rng) -> Vec<Task> {
        let new_task = |_| {
            let price = 4e4 + random.f64() * 3e5;
            let cost = |year: usize| {
                Some(price * 1.02f64.powi(year as i32) * if year < 2 { 0.7 } else { 1.0 })
            };
            Task {
                urgency: Urgency::Due,
                due: random.usize(..YEARS),
                costs: (0..YEARS).map(cost).collect(),
                saving: random.f64() * 50.0,
                cheaper_years: Vec::new(),
            }
        };
        (0..7).map(new_task).collect()
    }

    /// `docs/plan.md` states the gap.
    #[test]
    fn the_least_budget_is_enough_and_near_that_of_an_exhaustive_search() {
        let mut random = Rng::with_seed(12);
        let mut gaps = Vec::new();
        for _ in 0..200 {
            let tasks = random_tasks(&mut random);
            let tasks: Vec<&Task> = tasks.iter().collect();
            let scheduler = Scheduler::new(&tasks, YEARS);
            let numbered = |number: usize| {
                (0..tasks.len() as u32).map(|at| Some(number / YEARS.pow(at) % YEARS)).collect()
            };
            let all = (0..YEARS.pow(tasks.len() as u32))
                .map(|number| scheduler.highest_load(&numbered(number)));
            let optimum = all.fold(f64::INFINITY, f64::min);
            let ours = scheduler.least_budget().unwrap();
            let schedule = scheduler.schedule(ours);
            assert!(
                schedule.iter().all(Option::is_some) && scheduler.highest_load(&schedule) <= ours
            );
            gaps.push(ours / optimum - 1.0);
        }
        let mean = gaps.iter().sum::<f64>() / gaps.len() as f64;
        let widest = gaps.iter().copied().fold(0.0, f64::max);
        println!("mean gap {mean:.3}, widest {widest:.3}");
        assert!(
            gaps.iter().all(|gap| *gap >= 0.0) && mean < 0.05 && widest < 0.25,
            "{mean} {widest}"
        );
    }
}
