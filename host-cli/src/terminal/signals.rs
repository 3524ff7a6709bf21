//! Ctrl-C, and the other ways in which a process is told to end.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use crate::diagnostic::{Diagnostic, Kind, Result};

static IS_SIGNALLED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// What must be brought to a good end.
#[derive(Clone, Copy)]
pub enum Task {
    Search,
    Machine,
}

/// The signals that mean stop, which no longer end the process.
pub struct Signals(());

impl Signals {
    pub fn listen(task: Task) -> Result<Self> {
        let deaf =
            |error| Diagnostic::new(Kind::System, format!("cannot listen for Ctrl-C: {error}"));
        system::listen(task).map(Self).map_err(deaf)
    }

    /// Whether one has come since the last call.
    pub fn take(&self) -> bool {
        IS_SIGNALLED.swap(false, Ordering::Relaxed)
    }
}

#[cfg(unix)]
mod system {
    use std::{io, mem, ptr};

    use nix::libc::{self, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    use nix::sys::signal::Signal;

    use super::{IS_SIGNALLED, Task};

    pub fn listen(task: Task) -> io::Result<()> {
        let signals: &[_] = match task {
            // Under `nohup`, a search is meant to outlive its terminal.
            Task::Search if is_ignored(SIGHUP) => &[SIGINT, SIGTERM],
            Task::Search => &[SIGINT, SIGTERM, SIGHUP],
            // Whatever would end or freeze this process must not leave a torch burning.
            Task::Machine => {
                // Using the terminal from the background would freeze it too.
                (Signal::SIGTTIN | Signal::SIGTTOU).thread_block()?;
                &[SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP]
            }
        };
        let register = |&signal| signal_hook::flag::register(signal, IS_SIGNALLED.clone());
        signals.iter().try_for_each(|signal| register(signal).map(drop))
    }

    #[expect(unsafe_code)]
    fn is_ignored(signal: i32) -> bool {
        // SAFETY: all zeros is a valid action, and with no new action the call only reads.
        unsafe {
            let mut action: libc::sigaction = mem::zeroed();
            libc::sigaction(signal, ptr::null(), &mut action) == 0
                && action.sa_sigaction == libc::SIG_IGN
        }
    }
}

#[cfg(windows)]
mod system {
    use std::sync::atomic::Ordering;
    use std::{io, thread};

    use windows_sys::Win32::System::Console::{
        CTRL_BREAK_EVENT, CTRL_C_EVENT, SetConsoleCtrlHandler,
    };
    use windows_sys::core::BOOL;

    use super::{IS_SIGNALLED, Task};

    #[expect(unsafe_code)]
    pub fn listen(_: Task) -> io::Result<()> {
        // SAFETY: the handler has the right signature, and lives as long as the process.
        let is_set = unsafe { SetConsoleCtrlHandler(Some(handle), true.into()) } != 0;
        is_set.then_some(()).ok_or_else(io::Error::last_os_error)
    }

    /// Runs in a thread of its own. When the console is closed, Windows ends the process as soon as
    /// this returns, or else after 5 s. So it stays until the main thread has finished.
    extern "system" fn handle(event: u32) -> BOOL {
        IS_SIGNALLED.store(true, Ordering::Relaxed);
        if matches!(event, CTRL_C_EVENT | CTRL_BREAK_EVENT) {
            return true.into();
        }
        loop {
            thread::park();
        }
    }
}
