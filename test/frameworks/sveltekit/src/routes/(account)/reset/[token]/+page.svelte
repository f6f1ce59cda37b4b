<p>Reset</p>
