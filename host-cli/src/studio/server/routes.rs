//! What a request that was let in may ask for: the page's files, the library, or the workshop.

use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Collected, LengthLimitError, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::{Method, Request, StatusCode};
use tokio::task::spawn_blocking;
use tokio::time::timeout;

use super::replies::{self, Reply, refusal};
use crate::studio::Workshop;

/// Files take a third more than their size in a message.
const LARGEST_MESSAGE: usize = 128 << 20;
const LARGEST_ORDER: usize = 16 << 10;
const UPLOAD_TIME: Duration = Duration::from_secs(60);

pub async fn reply(path: &str, request: Request<Incoming>, workshop: Arc<Workshop>) -> Reply {
    let answer = match (request.method(), path) {
        (&Method::GET, _) => {
            let missing = || refusal(StatusCode::NOT_FOUND, "The studio has no such page.");
            workshop.note_visit();
            return path.strip_prefix('/').and_then(replies::file).unwrap_or_else(missing);
        }
        (&Method::POST, "/ask") => match body(request, LARGEST_MESSAGE).await {
            Ok(body) => {
                spawn_blocking(move || workshop.desk.answer(&body.to_bytes())).await.ok().flatten()
            }
            Err(refusal) => return *refusal,
        },
        (&Method::POST, "/workshop") => match body(request, LARGEST_ORDER).await {
            Ok(body) => workshop.answer(&body.to_bytes()).await,
            Err(refusal) => return *refusal,
        },
        _ => return refusal(StatusCode::METHOD_NOT_ALLOWED, "The studio takes no such request."),
    };
    let fault = "That failed, by a fault in tightnest. Your work is as it was before.";
    answer.map_or_else(|| refusal(StatusCode::INTERNAL_SERVER_ERROR, fault), replies::json)
}

async fn body(request: Request<Incoming>, limit: usize) -> Result<Collected<Bytes>, Box<Reply>> {
    let too_large = || {
        let most = LARGEST_MESSAGE / 4 * 3 / 1_000_000;
        let reason = format!(
            "That is too much at once. The studio takes {most} MB of files at a time, so add fewer \
             or smaller ones."
        );
        refusal(StatusCode::PAYLOAD_TOO_LARGE, reason)
    };
    if request.body().size_hint().lower() > limit as u64 {
        // A browser reads no reply before it has sent all, so the rest is taken and thrown away.
        let mut body = request.into_body();
        let discard = async move { while let Some(Ok(_)) = body.frame().await {} };
        tokio::spawn(timeout(UPLOAD_TIME, discard));
        return Err(too_large().into());
    }
    match timeout(UPLOAD_TIME, Limited::new(request.into_body(), limit).collect()).await {
        Ok(Ok(body)) => Ok(body),
        Ok(Err(error)) if error.is::<LengthLimitError>() => Err(too_large().into()),
        _ => Err(refusal(StatusCode::REQUEST_TIMEOUT, "The upload broke off. Try again.").into()),
    }
}
