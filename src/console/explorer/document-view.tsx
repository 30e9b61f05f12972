import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { readDeviceNames, readDocument } from './ask-gateway.js';
import { type Choice, choiceIn, documentUrlOf, pageUrlOf, pathIn, serverPathOf } from './choice.js';
import { NarrowingBar } from './narrowing-bar.js';
import type { OpenApiDocument } from './openapi-document.js';
import { PathList } from './path-list.js';
import { PathView } from './path-view.js';
import { Welcome } from './welcome.js';

interface Props {
  readonly user: string;
  readonly onLoginEnded: () => void;
}

interface Outcome {
  readonly url: string;
  readonly described?: OpenApiDocument;
  readonly problem?: string;
}

export function DocumentView({ user, onLoginEnded }: Props): JSX.Element {
  const [address, setAddress] = useState(location.href);
  const [devices, setDevices] = useState<readonly string[]>([]);
  const [modules, setModules] = useState<readonly string[]>([]);
  const [outcome, setOutcome] = useState<Outcome>();
  const { search, hash } = new URL(address);
  const choice = choiceIn(search);
  const path = pathIn(hash);
  const url = documentUrlOf(choice);

  useEffect(() => {
    // Without the names, a device is still reached by `?device=`.
    readDeviceNames().then(setDevices, () => setDevices([]));
    const follow = (): void => setAddress(location.href);
    addEventListener('popstate', follow);
    return () => removeEventListener('popstate', follow);
  }, []);

  useEffect(() => {
    const controller = new AbortController();
    readDocument(url, controller.signal).then(
      (described) => {
        setModules(described.info['x-narrowing'].available);
        setOutcome({ url, described });
      },
      (error: Error) => controller.signal.aborted || setOutcome({ url, problem: error.message }),
    );
    return () => controller.abort();
  }, [url]);

  function onChoose(next: Choice): void {
    history.pushState(null, '', pageUrlOf(next) + location.hash);
    setAddress(location.href);
  }

  const { described, problem } = outcome?.url === url ? outcome : {};
  const setting = { server: location.origin + serverPathOf(choice), user, onLoginEnded };
  return (
    <>
      <NarrowingBar choice={choice} devices={devices} modules={modules} onChoose={onChoose} />
      {described === undefined ? (
        <Waiting problem={problem} />
      ) : (
        <div class="panes">
          <PathList described={described} chosen={path} />
          {Object.hasOwn(described.paths, path) ? (
            <PathView key={path} described={described} path={path} {...setting} />
          ) : (
            <Welcome described={described} choice={choice} path={path} />
          )}
        </div>
      )}
    </>
  );
}

function Waiting({ problem }: { readonly problem: string | undefined }): JSX.Element {
  if (problem === undefined) {
    return (
      <p class="state" role="status">
        Loading the document…
      </p>
    );
  }
  return (
    <div class="controls state">
      <p role="alert">{problem}</p>
      <button type="button" onClick={() => location.reload()}>
        Try again
      </button>
    </div>
  );
}
