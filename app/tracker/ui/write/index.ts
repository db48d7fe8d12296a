/** Defines the elements that write, which load after the first screen. */
import './choice-dialog.ts';
import './comment-editor.ts';
import './comment-form.ts';
import './issue-editor.ts';
import './new-issue-view.ts';
import './outbox-link.ts';
import './outbox-view.ts';
import './pending-mark.ts';
import './post-actions.ts';
import './post-reactions.ts';
import './post.css';
import './stranded-edits.ts';
import './task-boxes.ts';
import './write.css';
