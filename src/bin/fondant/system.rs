//! The system's signals and limits. Nothing else in the command differs between systems.

use std::ffi::c_int;
use std::path::Path;
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};

use crate::exit::Stop;

pub use native::{cpu_limits, cpu_time, is_same_file, memory_limit, share_one_heap};

const SIGNALS: &[(c_int, Stop)] = &[
    (SIGINT, Stop::Interrupt),
    (SIGTERM, Stop::Terminate),
    #[cfg(unix)]
    (signal_hook::consts::SIGXCPU, Stop::Time),
    #[cfg(unix)]
    (signal_hook::consts::SIGHUP, Stop::Hangup),
];

/// The first signal that has not been taken, or 0.
static CAUGHT: AtomicI32 = AtomicI32::new(0);

/// At the soft limit the system sends SIGXCPU, and at the hard one it kills.
#[derive(Clone, Copy, Default)]
pub struct CpuLimits {
    pub soft: Option<Duration>,
    pub hard: Option<Duration>,
}

/// From now on, a signal waits to be taken.
pub fn catch_signals() {
    native::survive_file_size_limit();
    let is_heeded = |&&(_, stop): &&_| stop != Stop::Hangup || !native::is_under_nohup();
    for &(signal, _) in SIGNALS.iter().filter(is_heeded) {
        let note = move || {
            let _ = CAUGHT.compare_exchange(0, signal, Relaxed, Relaxed);
            native::die_if_stuck();
        };
        // SAFETY: the handler uses only atomics and `alarm`, which are safe in one.
        // If it cannot be set, the signal ends the process as it would any other.
        let _ = unsafe { signal_hook::low_level::register(signal, note) };
    }
}

pub fn take_signal() -> Option<Stop> {
    let caught = CAUGHT.swap(0, Relaxed);
    SIGNALS.iter().find(|(signal, _)| *signal == caught).map(|&(_, stop)| stop)
}

#[cfg(unix)]
mod native {
    use std::mem::MaybeUninit;
    use std::os::unix::fs::MetadataExt;
    use std::sync::atomic::AtomicBool;

    use rustix::process::{Resource, getrlimit};

    use super::{CpuLimits, Duration, Path, Relaxed};

    /// Longer than a run waits for its policy to be saved.
    const SECONDS_TO_LIVE: u32 = 15;
    /// Linux holds a process to its limit by a clock that counts whole ticks. On a busy machine,
    /// that one can be far ahead of the exact clock, or far behind.
    const CPU_CLOCKS: &[libc::clockid_t] = &[
        libc::CLOCK_PROCESS_CPUTIME_ID,
        // This process's `CPUCLOCK_PROF`.
        #[cfg(target_os = "linux")]
        (-8),
    ];

    pub fn cpu_limits() -> CpuLimits {
        let limit = getrlimit(Resource::Cpu);
        let [soft, hard] = [limit.current, limit.maximum].map(|s| s.map(Duration::from_secs));
        CpuLimits { soft, hard }
    }

    pub fn cpu_time() -> Duration {
        let read = |&clock| {
            let mut time = MaybeUninit::<libc::timespec>::zeroed();
            // SAFETY: the pointer is to a `timespec`, which is valid as zeros if the call fails.
            let time = unsafe {
                libc::clock_gettime(clock, time.as_mut_ptr());
                time.assume_init()
            };
            Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
        };
        CPU_CLOCKS.iter().map(read).max().unwrap_or_default()
    }

    /// In bytes: the lesser of `ulimit -v` and `ulimit -d`.
    pub fn memory_limit() -> Option<usize> {
        let limits = [Resource::As, Resource::Data].map(|resource| getrlimit(resource).current);
        limits.into_iter().flatten().min()?.try_into().ok()
    }

    /// glibc would set 64 MiB of address space aside for each thread, which counts against a limit.
    pub fn share_one_heap() {
        // SAFETY: this only sets a number, and there is no other thread yet.
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        unsafe {
            libc::mallopt(libc::M_ARENA_MAX, 1);
        }
    }

    /// Makes a write past `ulimit -f` fail as any other, where it would kill the process.
    pub fn survive_file_size_limit() {
        // SAFETY: to ignore a signal runs no code.
        unsafe { libc::signal(libc::SIGXFSZ, libc::SIG_IGN) };
    }

    pub fn is_under_nohup() -> bool {
        let mut action = MaybeUninit::<libc::sigaction>::zeroed();
        // SAFETY: this only reads the action, which is valid as zeros if the call fails.
        unsafe {
            libc::sigaction(libc::SIGHUP, std::ptr::null(), action.as_mut_ptr());
            action.assume_init().sa_sigaction == libc::SIG_IGN
        }
    }

    /// By whatever links or mounts. False if either does not exist.
    pub fn is_same_file(first: &Path, second: &Path) -> bool {
        let identity = |path: &Path| path.metadata().ok().map(|file| (file.dev(), file.ino()));
        identity(first).is_some_and(|first| Some(first) == identity(second))
    }

    /// A signal must end even a process whose last words are stuck in a full pipe.
    pub fn die_if_stuck() {
        static IS_SET: AtomicBool = AtomicBool::new(false);
        if !IS_SET.swap(true, Relaxed) {
            // SAFETY: `alarm` has no preconditions.
            unsafe { libc::alarm(SECONDS_TO_LIVE) };
        }
    }
}

#[cfg(not(unix))]
mod native {
    use super::{CpuLimits, Duration, Path};

    pub fn cpu_limits() -> CpuLimits {
        CpuLimits::default()
    }

    pub fn cpu_time() -> Duration {
        Duration::ZERO
    }

    pub fn memory_limit() -> Option<usize> {
        None
    }

    pub fn share_one_heap() {}

    pub fn survive_file_size_limit() {}

    pub fn is_under_nohup() -> bool {
        false
    }

    pub fn is_same_file(first: &Path, second: &Path) -> bool {
        first.canonicalize().is_ok_and(|first| second.canonicalize().is_ok_and(|it| it == first))
    }

    pub fn die_if_stuck() {}
}
