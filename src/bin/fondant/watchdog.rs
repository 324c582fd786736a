//! Runs a command's work on a thread of its own, and watches the clocks and the signals meanwhile.

use std::thread;
use std::time::Duration;

use crate::args::Limits;
use crate::exit::{Failure, Stop};
use crate::memory;
use crate::supervisor::{self, Duties};
use crate::system::{self, CpuLimits};

/// Enough for the deepest input. It is mapped whole at the start: a stack that grows on demand
/// crashes the process once the address space is used up.
const STACK: usize = 8 << 20;
const TICK: Duration = Duration::from_millis(20);

/// How long a run that is asked to stop may take to save its policy.
const PATIENCE: Duration = Duration::from_secs(1);
/// The same after a signal, while there is no earlier file to fall back on.
const LONG_PATIENCE: Duration = Duration::from_secs(10);
/// A signal that comes this soon after another is an echo: `timeout` sends each one twice.
const ECHO: Duration = Duration::from_millis(500);

/// Does `work` under our limits and the system's, and ends the process.
pub fn run(
    limits: &Limits,
    duties: Duties,
    work: impl FnOnce() -> Result<(), Failure> + Send,
) -> ! {
    let time_limit = limits.time_limit.unwrap_or(Duration::MAX);
    supervisor::start(time_limit, duties);
    system::share_one_heap();
    memory::set_limits(limits.memory_limit, system::memory_limit());
    let held_work = || {
        memory::hold(|| supervisor::stop_now(Stop::Memory));
        match work() {
            Ok(()) => supervisor::finish(),
            Err(failure) => supervisor::fail(&failure),
        }
    };
    let mut watch = Watch { time_limit, cpu: CpuMarks::of(system::cpu_limits()), asked: None };
    thread::scope(|scope| {
        let Ok(worker) = thread::Builder::new().stack_size(STACK).spawn_scoped(scope, held_work)
        else {
            supervisor::stop_now(Stop::Memory)
        };
        while !worker.is_finished() {
            thread::sleep(watch.look());
        }
    });
    unreachable!("the working thread ends the process, or the scope passes its panic on")
}

/// The processor times at which to act.
struct CpuMarks {
    ask: Duration,
    end: Duration,
}

impl CpuMarks {
    /// The hard limit kills without warning, so the run stops a little short of it.
    fn of(CpuLimits { soft, hard }: CpuLimits) -> Self {
        let [soft, hard] = [soft, hard].map(|limit| limit.unwrap_or(Duration::MAX));
        let margin = (hard / 20).clamp(Duration::from_millis(300), Duration::from_secs(2));
        Self { ask: soft.min(hard.saturating_sub(margin)), end: hard.saturating_sub(margin / 2) }
    }
}

struct Watch {
    time_limit: Duration,
    cpu: CpuMarks,
    /// Why and when the system asked the run to stop.
    asked: Option<(Stop, Duration)>,
}

impl Watch {
    /// Acts on the clocks and the signals, and returns how long to sleep.
    fn look(&mut self) -> Duration {
        let signal = system::take_signal();
        let (now, cpu_time) = (supervisor::tick(), system::cpu_time());
        if now > self.time_limit / 2 || cpu_time > self.cpu.ask / 2 {
            supervisor::note_time_is_short();
        }
        // The limit goes first, since Downward Lab sends SIGTERM to a run that is past it.
        if let Some(cause) = (cpu_time >= self.cpu.ask).then_some(Stop::Time).or(signal) {
            supervisor::ask_to_stop(cause);
            self.asked.get_or_insert((cause, now));
        }
        if now.saturating_sub(self.time_limit) > PATIENCE || cpu_time >= self.cpu.end {
            supervisor::stop_now(Stop::Time);
        }
        if let Some((first, since)) = self.asked {
            let patience = match signal {
                Some(Stop::Interrupt | Stop::Terminate) => ECHO,
                _ if supervisor::is_policy_written() => PATIENCE,
                _ => LONG_PATIENCE,
            };
            if now - since > patience {
                supervisor::stop_now(first);
            }
        }
        self.time_limit.checked_sub(now).map_or(TICK, |left| left.min(TICK))
    }
}
